// This worker makes one request. The reply to a long text has many megabytes, so
// it is decoded here and handed over in batches, between which the page can react.

const batchSize = 100; // These many sentences are copied in a few milliseconds.

// An empty batch shows that the reply is still coming.
function signalProgress(part, next) {
  postMessage({ batch: [] });
  next.enqueue(part);
}

async function ask({ url, body }) {
  const response = await fetch(url, { method: "POST", body });
  const watched = new Response(response.body?.pipeThrough(new TransformStream({ transform: signalProgress })));
  // A proxy's error is not JSON.
  const reply = await watched.json().catch(() => ({ error: `the service's reply cannot be read (status ${response.status})` }));
  const { sentences = [], ...rest } = reply;
  for (let i = 0; i < sentences.length; i += batchSize) postMessage({ batch: sentences.slice(i, i + batchSize) });
  return rest;
}

onmessage = ({ data }) => ask(data).then(postMessage, () => postMessage({ unreachable: true }));
