// Panes that resize by pointer and by keyboard, and that become tabs on a phone.
import { byId, workbench } from "./dom.js";

export function showPane(name) {
  workbench.dataset.pane = name;
  for (const tab of document.querySelectorAll(".pane-tabs button"))
    tab.ariaPressed = tab.dataset.pane === name;
}

for (const tab of document.querySelectorAll(".pane-tabs button"))
  tab.onclick = () => showPane(tab.dataset.pane);

for (const divider of document.querySelectorAll(".divider")) {
  const { size } = divider.dataset;
  const resize = (percent) => {
    divider.ariaValueNow =
      Math.round(Math.min(Math.max(percent, divider.ariaValueMin), divider.ariaValueMax) * 10) / 10;
    byId("panes").style.setProperty(`--${size}`, `${divider.ariaValueNow}%`);
    try {
      localStorage[`sphere.${size}`] = divider.ariaValueNow;
    } catch {} // The size then lasts as long as the page.
  };
  try {
    if (Number(localStorage[`sphere.${size}`])) resize(Number(localStorage[`sphere.${size}`]));
  } catch {}
  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const box = byId("panes").getBoundingClientRect();
    resize((100 * (size === "width" ? clientX - box.left : clientY - box.top)) / box[size]);
  };
  divider.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 }[key];
    if (step) resize(Number(divider.ariaValueNow) + step);
  };
}
