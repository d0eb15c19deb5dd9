// Functions that must see XPath's own types, and so are written in XQuery. Each is parsed when it is first needed.
import { XS } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { FN, INTERNAL } from '../names';
import type { Declaration } from './FunctionLibrary';
import { libraryModule } from './modules';

const OWN: Record<string, string> = {
  'encode#1': `($item) {
    if ($item instance of node() or $item instance of xs:string or $item instance of xs:numeric
      or $item instance of xs:boolean or $item instance of xs:untypedAtomic) then $item
    else if ($item instance of xs:anyAtomicType) then w:encode-atomic($item) else w:encode-function($item) }`,
  'encode-atomic#1': `($item) {
    if ($item instance of xs:date or $item instance of xs:dateTime) then ['date', string($item)]
    else if ($item instance of xs:QName) then ['QName', string($item), string(namespace-uri-from-QName($item))]
    else ['lexical', string($item)] }`,
  'encode-function#1': `($item) {
    if ($item instance of map(*))
    then ['map', array { map:keys($item) ! w:encode(.) }, array { map:keys($item) ! array { $item(.) ! w:encode(.) } }]
    else if ($item instance of array(*))
    then ['array', array { (1 to array:size($item)) ! array { $item(.) ! w:encode(.) } }]
    else ['function'] }`,
  'decode#1': `($item) {
    if ($item instance of array(*)) then switch ($item(1))
      case 'atomic' return function-lookup(QName('${XS}', $item(2)), 1)($item(3))
      case 'QName' return QName($item(3), $item(2))
      case 'array' return array:for-each($item(2), function ($member) { $member?* ! w:decode(.) })
      default return map:merge(
        for $key at $at in $item(2)?* return map:entry(w:decode($key), $item(3)($at)?* ! w:decode(.)))
    else $item }`,
  'sort-key#1': `($value) {
    if ($value instance of xs:dayTimeDuration) then $value div xs:dayTimeDuration('PT1S')
    else if ($value instance of xs:yearMonthDuration) then $value div xs:yearMonthDuration('P1M')
    else if ($value instance of xs:time) then w:sort-key($value - xs:time('00:00:00Z')) else $value }`,
};

const STANDARD: Record<string, string> = {
  'trace#1': "($value) { trace($value, '') }",
  'trace#2': '($value, $label as xs:string) { if (w:log-trace($value, $label)) then () else $value }',
  'sort#1': '($input) { sort($input, ()) }',
  'sort#2': '($input, $collation as xs:string?) { sort($input, $collation, function ($item) { $item }) }',
  'sort#3': `($input, $collation as xs:string?, $key as function(*)) {
    if ($collation != '${FN}/collation/codepoint')
    then error(xs:QName('err:FOCH0002'), 'Only the code point collation is supported.')
    else let $items := array { $input }
      return w:sort-order($input ! array { data($key(.)) ! w:sort-key(.) }) ! $items(.) }`,
  'resolve-QName#2': `($name as xs:string?, $element as element()) {
    for $name in $name ! normalize-space()
    let $uri := namespace-uri-for-prefix(substring-before($name, ':'), $element)
    return if (contains($name, ':') and empty($uri))
      then error(xs:QName('err:FONS0004'), 'The element does not declare the prefix of ' || $name || '.')
      else QName(string($uri), $name) }`,
};

const sources = new Map([
  ...Object.entries(OWN).map(([key, source]) => [expandedName(INTERNAL, key), source] as const),
  ...Object.entries(STANDARD).map(([key, source]) => [expandedName(FN, key), source] as const),
]);

/** Each is `Q{uri}local#arity`. */
export function preludeKeys(): string[] {
  return [...sources.keys()];
}

export function preludeFunction(key: string): Declaration | undefined {
  const source = sources.get(key);
  if (source === undefined) return undefined;
  const localName = key.slice(key.indexOf('}') + 1, key.lastIndexOf('#'));
  const module = libraryModule(
    `module namespace w = '${INTERNAL}'; declare function w:${localName}${source};`,
  );
  return { module, ast: [...module.functions.values()][0]! };
}
