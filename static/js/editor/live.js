// Checks the text on every keystroke, and asks for MiniZinc's answer when typing pauses.
import { editor, revision } from "./code.js";
import { current } from "./documents.js";
import { byId, morph, workbench } from "./dom.js";
import { previewQuery, showPreview } from "./preview.js";
import { showProblems } from "./problems.js";
import { inTurn, request } from "./server.js";

const PAUSE_MILLISECONDS = 400;
// Counts what has been asked. A reply is final only if nothing was asked after it.
let asked = 0;
let failures = 0;
let followUp = new AbortController();
let timer;

function question() {
  const before = Object.entries(current.origin.figures).map(([name, value]) => [`was.${name}`, value]);
  return { body: editor.getValue(), query: [...previewQuery(), ...before] };
}

function later(job, milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(job, milliseconds);
}

export function check() {
  asked++;
  clearTimeout(timer);
  followUp.abort();
  workbench.dataset.state = "checking";
  inTurn("check", async () => {
    const [number, ofRevision] = [asked, revision];
    let reply;
    try {
      reply = await request("check", { ...question(), patience: 20_000 });
    } catch (error) {
      showTrouble(error);
      return later(check, Math.min(500 * ++failures, 3_000));
    }
    failures = 0;
    byId("connection").hidden = true;
    showProblems(reply, ofRevision);
    showPreview(reply);
    if (reply.broken) return settle(number, false);
    morph("figures", reply.figures);
    settle(number, reply.waiting);
  });
}

function settle(number, isWaiting, pause = PAUSE_MILLISECONDS) {
  if (number !== asked) return;
  workbench.dataset.state = isWaiting ? "solving" : "settled";
  if (isWaiting) later(() => solve(number), pause);
}

async function solve(number) {
  followUp = new AbortController();
  try {
    const reply = await request("solve", { ...question(), stop: followUp.signal });
    if (number === asked) morph("figures", reply.figures);
    settle(number, reply.waiting, 2_000);
  } catch {
    if (number === asked) later(check, 3_000);
  }
}

function showTrouble({ message }) {
  const kept = byId("storage").hidden ? "Your draft is kept in this browser, and you can keep typing. " : "";
  const words = `${message} ${kept}Checking resumes by itself.`;
  if (byId("connection").textContent !== words) byId("connection").textContent = words;
  byId("connection").hidden = false;
}

addEventListener("online", check);
