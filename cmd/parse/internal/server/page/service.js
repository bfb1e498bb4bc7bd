// This module talks to the service, and never waits for it without end.

const unreachable = "the service does not answer; check that parse serve is still running";

// These are seconds.
const probeInterval = 3; // A request that takes this long makes the page ask whether the service is alive.
const patience = 8; // The routes that never queue get this long.
let timeLimit = 60; // The service gives up on a request after this long.

export function setTimeLimit(seconds) {
  timeLimit = seconds;
}

export async function getJSON(path) {
  const response = await fetch(path, { signal: AbortSignal.timeout(patience * 1000) }).catch(() => null);
  if (!response?.ok) throw new Error(unreachable);
  return response.json();
}

// post resolves to the reply, which may be {error}. After cancel it never settles.
function post(url, body, onWait) {
  const worker = new Worker("worker.js");
  const sentences = [];
  let [seconds, silence, isOver] = [0, 0, false];
  let resolve;
  const promise = new Promise((r) => (resolve = r));
  const cancel = () => {
    isOver = true;
    worker.terminate();
    clearInterval(clock);
  };
  const finish = (reply) => {
    if (isOver) return;
    cancel();
    resolve(reply.error || reply.unreachable ? { sentences: [], error: reply.error ?? unreachable } : { ...reply, sentences });
  };
  const clock = setInterval(() => {
    onWait?.(++seconds);
    if (++silence > timeLimit + patience) finish({ error: `the service has sent nothing for ${silence} seconds; try again, or with less text` });
    else if (silence % probeInterval === 0) getJSON("health").catch(() => silence >= probeInterval && finish({ unreachable: true }));
  }, 1000);
  worker.onmessage = ({ data }) => {
    silence = 0;
    if (data.batch) sentences.push(...data.batch);
    else finish(data);
  };
  worker.onerror = () => finish({ unreachable: true });
  worker.postMessage({ url, body });
  return { promise, cancel };
}

let drawing;

// cancel stops the drawing in flight, whose promise then never settles.
export const cancel = () => drawing?.cancel();

// draw cancels the previous drawing, and calls onWait each second until the reply has come.
export function draw(text, options, onWait) {
  cancel();
  drawing = post(`draw?${new URLSearchParams(options)}`, JSON.stringify({ text }), onWait);
  return drawing.promise;
}

export const decode = (bytes, options) => post(`decode?${new URLSearchParams(options)}`, bytes).promise;
