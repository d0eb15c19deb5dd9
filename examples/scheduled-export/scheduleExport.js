/** Asks the job service to run a customer's export on working days, at a time on the customer's own clock. */
async function scheduleExport(serviceUrl, { customer, time, timeZone }) {
  const [hour, minute] = time.split(':').map(Number);
  const response = await fetch(`${serviceUrl}/jobs`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    // The service runs Quartz, where Monday is 2.
    body: JSON.stringify({ name: `export-${customer}`, cron: `0 ${minute} ${hour} ? * 2-6`, timeZone }),
  });
  if (!response.ok) throw new Error(`The job service answered ${response.status}.`);
  return (await response.json()).id;
}

module.exports = { scheduleExport };
