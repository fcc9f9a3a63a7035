// Requests to the server, through htmx. Those that typing causes take turns, so at most one is in flight.
import { fetchUnlessDropped } from "../fetching.js";
import { element, workbench } from "./dom.js";

const UNREACHABLE = "The server does not answer.";
const waiting = new Map();
let isBusy = false;

export class ServerError extends Error {
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

document.addEventListener("htmx:before:request", ({ detail: { ctx } }) => {
  if (ctx.rawBody === undefined) return;
  // The text goes as it is: a form would rewrite its line ends and triple its size.
  if (ctx.request.method === "POST") ctx.request.body = ctx.rawBody;
  ctx.request.signal = AbortSignal.any([ctx.request.signal, AbortSignal.timeout(ctx.patience), ctx.stop]);
});
document.addEventListener("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  if (ctx.rawBody === undefined) return;
  event.preventDefault();
  ctx.received(ctx.response.status, ctx.text);
});

/** Gives the reply's JSON, or throws a ServerError whose message can be shown. */
export async function request(path, { body, query = {}, headers = {}, patience = 30_000, stop } = {}) {
  let status = 0;
  let reply;
  const source = workbench.appendChild(element("span", { hidden: true }));
  await htmx.ajax(
    body === undefined ? "GET" : "POST",
    `${workbench.dataset.base}${path}?${new URLSearchParams(query)}`,
    {
      source,
      headers: { Accept: "application/json", "Content-Type": "text/plain", ...headers },
      fetch: fetchUnlessDropped,
      rawBody: body ?? null,
      patience,
      stop: stop ?? new AbortController().signal,
      received(code, text) {
        status = code;
        try {
          reply = JSON.parse(text);
        } catch {} // A proxy in front of a stopped server answers in HTML.
      },
    },
  );
  source.remove();
  if (status === 200 && reply) return reply;
  throw new ServerError(
    reply?.error?.message ?? (status === 413 ? "The text is too large for the server." : UNREACHABLE),
    status,
  );
}

/** Runs a job in its turn. A job that is still waiting is dropped, with no result, for a newer one of its kind. */
export function inTurn(kind, job) {
  return new Promise((resolve, reject) => {
    waiting.get(kind)?.resolve();
    waiting.set(kind, { job, resolve, reject });
    // One edit can be many changes; they are all over by then.
    queueMicrotask(work);
  });
}

async function work() {
  if (isBusy) return;
  isBusy = true;
  while (waiting.size) {
    // The marks come before anything else.
    const kind = waiting.has("check") ? "check" : waiting.keys().next().value;
    const { job, resolve, reject } = waiting.get(kind);
    waiting.delete(kind);
    await job().then(resolve, reject);
  }
  isBusy = false;
}
