// The site's one switch for Python. The page's head has already read the saved choice.

document.addEventListener("DOMContentLoaded", () => {
  const KEY = "wasteguide.python";
  const input = document.querySelector(".wg-python-switch input");
  if (!input) return;

  function show(on) {
    input.checked = on;
    document.documentElement.dataset.python = on ? "on" : "off";
    fitWidths();
  }

  // A link can lead into a hidden section. That shows the Python, and does not change the saved choice.
  function revealTarget() {
    const target = document.querySelector(":target");
    if (input.checked || !target?.closest(".wg-python")) return;
    show(true);
    target.scrollIntoView();
  }

  input.checked = document.documentElement.dataset.python === "on";
  input.addEventListener("change", () => {
    show(input.checked);
    try {
      localStorage.setItem(KEY, input.checked ? "on" : "off");
    } catch {
      // The browser refuses storage, so the choice applies to this page only.
    }
  });
  window.addEventListener("storage", ({ key, newValue }) => key === KEY && show(newValue === "on"));
  window.addEventListener("hashchange", revealTarget);
  window.addEventListener("load", revealTarget);
});
