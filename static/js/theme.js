// Not a module: it must run before the first paint, or the page would flash in the other theme.
{
  const root = document.documentElement;
  try {
    if (localStorage["sphere.theme"]) root.dataset.theme = localStorage["sphere.theme"];
  } catch {} // Storage may be switched off; the system's theme then stands.

  document.addEventListener("click", ({ target }) => {
    if (target.id !== "theme") return;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
    try {
      if (root.dataset.theme === system) delete localStorage["sphere.theme"];
      else localStorage["sphere.theme"] = root.dataset.theme;
    } catch {}
  });
}
