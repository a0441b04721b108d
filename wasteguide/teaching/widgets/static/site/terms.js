// A glossary link shows its definition on hover, on focus and on tap.

document.addEventListener("DOMContentLoaded", () => {
  const box = el("div", { class: "wg-definition", id: "wg-definition", role: "tooltip", hidden: "" });
  document.body.append(box);
  let current, closing, touched;

  function hide() {
    current?.removeAttribute("aria-describedby");
    box.hidden = true;
    current = null;
  }

  function show(link) {
    clearTimeout(closing);
    if (link === current) return;
    hide();
    current = link;
    const { term, french, meaning } = link.dataset;
    box.replaceChildren(el("strong", {}, term), el("p", {}, meaning),
      el("p", {}, "French: ", el("i", { lang: "fr" }, french)),
      el("a", { href: link.href, tabindex: -1 }, "Open the glossary"));
    box.hidden = false;
    link.setAttribute("aria-describedby", box.id);
    const { left, top, bottom } = link.getBoundingClientRect();
    const fitsBelow = bottom + box.offsetHeight + 12 < innerHeight;
    const lastLeft = document.documentElement.clientWidth - box.offsetWidth - 8;
    box.style.left = `${scrollX + Math.max(8, Math.min(left, lastLeft))}px`;
    box.style.top = `${scrollY + (fitsBelow ? bottom + 4 : top - box.offsetHeight - 4)}px`;
  }

  // The delay lets the pointer move from the link to the definition.
  function hideSoon({ pointerType }) {
    if (pointerType !== "touch") closing = setTimeout(hide, 250);
  }

  for (const link of document.querySelectorAll("a.wg-term")) {
    link.addEventListener("pointerenter", ({ pointerType }) => pointerType !== "touch" && show(link));
    link.addEventListener("pointerleave", hideSoon);
    link.addEventListener("focus", () => link.matches(":focus-visible") && show(link));
    link.addEventListener("blur", () => touched || box.matches(":hover") || hide());
    // The first tap shows the definition, and the second follows the link.
    link.addEventListener("click", (event) => {
      if (!touched || link === current) return;
      event.preventDefault();
      show(link);
    });
  }
  box.addEventListener("pointerenter", () => clearTimeout(closing));
  box.addEventListener("pointerleave", hideSoon);
  document.addEventListener("pointerdown", ({ target, pointerType }) => {
    touched = pointerType === "touch";
    if (!box.contains(target) && !current?.contains(target)) hide();
  });
  document.addEventListener("keydown", ({ key }) => {
    touched = false;
    if (key === "Escape") hide();
  });
});
