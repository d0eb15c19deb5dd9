// The code under test: a shop that reserves stock over JSON and takes payments over SOAP.

async function reserve(lines) {
  const response = await fetch('https://stock.test/reservations', {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-api-key': 'stock-key-7d1f' },
    body: JSON.stringify({ lines: lines.map(({ sku, qty }) => ({ sku, qty })) }),
  });
  if (!response.ok) throw new Error('Out of stock');
  return (await response.json()).reservation;
}

async function pay(reservation, lines) {
  const total = lines.reduce((sum, { qty, price }) => sum + qty * price, 0);
  const amount = total.toFixed(process.env.ROUNDING_BUG ? 0 : 2);
  const response = await fetch('https://bank.test/ws', {
    method: 'POST',
    headers: { 'content-type': 'text/xml', authorization: 'Bearer bank-token-93ab' },
    body:
      '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><Charge xmlns="urn:bank">' +
      `<reference>${reservation}</reference><amount currency="EUR">${amount}</amount></Charge></s:Body></s:Envelope>`,
  });
  return response.ok ? 'paid' : 'declined';
}

module.exports = { reserve, pay };
