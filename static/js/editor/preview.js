// The pricing table beside the text: drawing it, trying other prices, and jumping from a cell to its source.
import { goTo, revision } from "./code.js";
import { byId, morph } from "./dom.js";
import { assist } from "./navigation.js";

// One frame, more or less. A table that takes longer is drawn only when typing pauses.
const SLOW_MILLISECONDS = 40;
const tried = new Map();
let key = "";
let lastDuration = 0;
let timer;

export const previewQuery = () => [...tried, ["have", key]];
export const forgetTried = () => tried.clear();

export function showPreview(reply) {
  byId("result").classList.toggle("broken", reply.broken);
  byId("stale").hidden = !reply.broken || !key;
  if (!reply.preview) return;
  key = reply.previewKey;
  clearTimeout(timer);
  const draw = async (since) => {
    if (lastDuration > SLOW_MILLISECONDS && since !== revision)
      return void (timer = setTimeout(draw, 300, revision));
    const start = performance.now();
    await morph("preview", reply.preview);
    // Asking for the height lays the table out, which is most of the work.
    byId("preview").offsetHeight;
    lastDuration = performance.now() - start;
  };
  // After the next paint, so that the marks in the text never wait for it.
  timer = setTimeout(draw, 20);
}

export function onTrying(listener) {
  byId("preview").addEventListener("input", ({ target: { name, value } }) => {
    if (value) tried.set(name, value);
    else tried.delete(name);
    listener();
  });
}

/** The places that a cell's content may come from, the most specific first. */
function sourcesOf(target) {
  const { addon, plan: header } = target.closest("[data-addon], [data-plan]")?.dataset ?? {};
  if (addon !== undefined) return [["addOns", addon]];
  if (header !== undefined) return [["plans", header]];
  const cell = target.closest("td, th");
  const { feature, limit } = cell?.parentNode.dataset ?? {};
  const items = [
    ["usageLimits", limit],
    ["features", feature],
  ].filter(([, name]) => name !== undefined);
  if (!items.length || !cell.cellIndex) return items.reverse();
  const { plan = "" } = cell.closest("table").rows[0].cells[cell.cellIndex].dataset;
  const relevant = cell.querySelector(".yes, .no") ? items.slice(-1) : items;
  return relevant.flatMap((item) => [
    ["plans", plan, ...item, "value"],
    ["plans", plan, ...item],
    [...item, "defaultValue"],
    item,
  ]);
}

byId("preview").addEventListener("click", async ({ target }) => {
  const paths =
    getSelection().isCollapsed || !byId("preview").contains(getSelection().anchorNode)
      ? sourcesOf(target)
      : [];
  const place =
    paths.length &&
    (await assist(
      "locate",
      paths.map((path) => ["path", JSON.stringify(path)]),
    ));
  if (place?.line) goTo(place);
});
