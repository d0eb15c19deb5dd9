xquery version "3.1";

(: Turns an order in mixed currencies into an invoice in one. :)

declare namespace fx = "urn:example:exchange";
declare namespace log = "urn:jest-wiretap:log";

declare variable $currency as xs:string external;

(: In production, the host application supplies this. :)
declare function fx:rate($from as xs:string, $to as xs:string) as xs:decimal? external;

declare function local:price($line as element(line)) as element(line)? {
  let $rate := if ($line/@currency = $currency) then 1 else fx:rate($line/@currency, $currency)
  return
    if (exists($rate))
    then <line sku="{ $line/@sku }">{ round($line/@amount * $rate, 2) }</line>
    else log:warn("No rate for", string($line/@currency), map { "sku": string($line/@sku) })
};

let $lines := /order/line ! local:price(.)
return
  <invoice currency="{ $currency }" issued="{ current-date() }">
    { $lines }
    <total>{ trace(sum($lines), "total") }</total>
  </invoice>
