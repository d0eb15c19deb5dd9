const API = 'https://stock.test/api';

/** The code under test: reserves stock, tries once more if the service is busy, and does not wait for its notice. */
async function reserveStock(sku, qty) {
  const post = (path, value) =>
    fetch(API + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(value),
    });

  let response = await post(`/items/${sku}/reservations`, { qty });
  if (response.status === 503) response = await post(`/items/${sku}/reservations`, { qty });
  const { id, left } = await response.json();
  if (left < 5) post('/notices', { kind: 'low-stock', sku, left }).catch(() => {});
  return id;
}

module.exports = { reserveStock };
