// Forms that htmx draws again as they are filled in: the card's prices, the finder and the builder.
import { DROPPED, fetchUnlessDropped } from "./fetching.js";

const failure = document.getElementById("request-failed");

function complain(message) {
  if (failure) Object.assign(failure, { textContent: message, hidden: !message });
}

function on(name, listener) {
  // The editor's requests are its own affair.
  document.addEventListener(
    name,
    (event) => event.detail.ctx.rawBody === undefined && listener(event, event.detail.ctx),
  );
}

htmx.registerExtension("keep-what-people-are-doing", {
  htmx_before_morph_attr(element, { attrName }) {
    if (attrName === "value" && element === document.activeElement) return false;
    if (attrName === "open" && element instanceof HTMLDetailsElement) return false;
  },
});

on("htmx:config:request", (event, ctx) => {
  const { request, sourceEvent } = ctx;
  ctx.fetch = fetchUnlessDropped;
  if (sourceEvent?.target?.matches?.("[data-local]")) event.preventDefault();
  const isFollowUp = request.action.includes("confirm=");
  const filled = [...request.body].filter(([, value]) => value !== "" && !isFollowUp);
  request.body = new URLSearchParams(filled);
});

// htmx drops a form's last request for a new one, but loses track of it when three come in a row.
let newest = 0;
on(
  "htmx:before:request",
  (_event, ctx) => (ctx.number = ctx.sourceElement.matches("form") ? ++newest : newest),
);

on("htmx:after:request", (event, { response, text, request, sourceElement, number }) => {
  if (response.status === DROPPED || number !== newest) return event.preventDefault();
  if (response.status >= 400) {
    event.preventDefault();
    const page = new DOMParser().parseFromString(text, "text/html");
    complain(
      page.querySelector("h1 + p")?.textContent ?? "The server could not answer. Try again in a moment.",
    );
    return;
  }
  complain("");
  if (sourceElement.matches("[data-keeps-address]")) {
    history.replaceState(null, "", response.headers.get("Content-Location") ?? request.action);
  }
});

on("htmx:error", () => complain("The server does not answer, so what is shown may be out of date."));

// The finder answers a click at once and then asks for MiniZinc's answer. Sent from the form, that request
// is dropped by the next click, so it cannot overwrite a newer answer.
on("htmx:after:swap", () => {
  const next = document.querySelector("[data-follow-up]");
  next?.remove();
  if (next) setTimeout(() => followUp(next.dataset.followUp));
});

function followUp(address) {
  const form = document.getElementById("finder");
  if (form.matches(".htmx-request")) return;
  htmx.ajax("GET", address, { source: form, target: "#answer", swap: "innerMorph" });
}
