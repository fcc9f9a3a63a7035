// The dialogs that save a version and that make a link.
import { editor } from "./code.js";
import { current, markSaved } from "./documents.js";
import { byId, element } from "./dom.js";
import { check } from "./live.js";
import { showDialog, showFault } from "./notices.js";
import { hasErrors } from "./problems.js";
import { request } from "./server.js";

function origin() {
  const { version = "", seen = "" } = current.origin;
  return { version, seen };
}

function fill(html) {
  const body = byId("save-body");
  body.innerHTML = html;
  body
    .querySelector("[data-comes-back]")
    ?.setAttribute(
      "href",
      `${body.querySelector("a").href}?${new URLSearchParams({ next: location.pathname })}`,
    );
  const applies = { errors: hasErrors(), redacted: current.origin.isRedacted };
  for (const notice of body.querySelectorAll("[data-if]")) notice.hidden = !applies[notice.dataset.if];
  body.querySelector(".primary")?.focus();
}

export async function save(fault = "") {
  byId("save-body").replaceChildren(element("p", { className: "aside" }, "Loading…"));
  const dialog = showDialog("save");
  try {
    fill((await request("save", { query: origin() })).html);
    showFault(dialog, fault);
  } catch ({ message }) {
    byId("save-body").replaceChildren();
    showFault(dialog, `${message} Nothing is saved yet; try again in a moment.`);
  }
}

byId("save-body").addEventListener("submit", async (event) => {
  event.preventDefault();
  const [form, text] = [event.target, editor.getValue()];
  const query = { ...origin(), ...Object.fromEntries(new FormData(form)) };
  form.querySelector(".primary").disabled = true;
  try {
    const reply = await request("save", { body: text, query, headers: { "X-CSRFToken": form.dataset.csrf } });
    markSaved(reply, text);
    showFault(byId("save-dialog"), "");
    fill(reply.html);
    check();
  } catch ({ message, status }) {
    // The sign-in has ended or changed since the form was fetched.
    if (status === 401 || status === 403)
      return save("Nothing was saved: your sign-in has ended or changed.");
    showFault(byId("save-dialog"), `Not saved. ${message}`);
    form.querySelector(".primary").disabled = false;
  }
});

export function share() {
  byId("link-row").hidden = true;
  byId("make-link").hidden = false;
  showDialog("share");
}

byId("make-link").addEventListener("click", async ({ target }) => {
  try {
    const { path } = await request("share", { body: editor.getValue() });
    byId("link").value = new URL(path, location.href);
    byId("link-row").hidden = false;
    byId("link").select();
    target.hidden = true;
  } catch ({ message }) {
    showFault(byId("share-dialog"), message);
  }
});
