"use strict";

// The address says what is shown: #show=<standing> filters the claims, #enlarge=<figure> opens a
// figure, and any other names a place. Each entry of the history keeps its folds and its scroll.

const form = document.getElementById("filter");
const toolbar = document.getElementById("toolbar");
const dialog = document.getElementById("enlarged");
const claims = [...document.querySelectorAll(".claim")];
const folds = [...document.querySelectorAll("details")];
const radios = [...form.elements.score];
const FILTER = "#show=";
const ENLARGE = "#enlarge=";
const SAVE_AFTER_MS = 200;

const argument = (prefix) => (location.hash.startsWith(prefix) ? location.hash.slice(prefix.length) : "");

function byAddress(text) {
  try {
    return document.getElementById(decodeURIComponent(text));
  } catch {
    return null;
  }
}

function filter(score) {
  const radio = radios.find((each) => each.value === score) ?? radios[0];
  const isFiltered = radio !== radios[0];
  const wasFiltered = document.body.classList.contains("filtered");
  radio.checked = true;
  document.body.classList.toggle("filtered", isFiltered);
  for (const claim of claims) claim.hidden = isFiltered && claim.dataset.score !== score;
  if (isFiltered || wasFiltered) {
    for (const fold of document.querySelectorAll(".evidence")) fold.open = isFiltered;
  }
  const count = claims.filter((claim) => !claim.hidden).length;
  form.elements.count.value = isFiltered ? `Showing ${count} of ${claims.length} claims` : "";
  return isFiltered;
}

function reveal(target) {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  if (target.matches(".claim")) target.querySelector("details")?.setAttribute("open", "");
  // A stuck toolbar is always in view, so go to the place that it sticks from.
  if (target === toolbar) scrollTo(0, 0);
  target.scrollIntoView();
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

function enlarge(figure) {
  const parts = [figure.querySelector("img"), figure.querySelector("figcaption")];
  const [image, caption] = parts.map((part) => part.cloneNode(true));
  const frame = document.createElement("div");
  frame.tabIndex = 0;
  frame.append(image);
  image.title = "Zoom";
  image.style.setProperty("--width", `${image.getAttribute("width")}px`);
  image.addEventListener("click", () => image.classList.toggle("zoomed"));
  dialog.querySelector("figure").replaceChildren(frame, caption);
  if (!dialog.open) dialog.showModal();
}

function save() {
  const view = { top: scrollY, open: folds.map((fold) => fold.open) };
  history.replaceState({ ...history.state, view }, "");
}

function show() {
  const enlarged = byAddress(argument(ENLARGE));
  const figure = enlarged?.matches("figure[id]") ? enlarged : null;
  const target = figure ?? byAddress(location.hash.slice(1));
  const { view, isOverPage } = history.state ?? {};
  if (!figure) dialog.close();
  const isFiltered = filter(argument(FILTER));
  for (const marked of document.querySelectorAll(".target")) marked.classList.remove("target");
  target?.classList.add("target");
  if (view) {
    folds.forEach((fold, at) => (fold.open = view.open[at]));
    scrollTo(0, view.top);
  } else if (target && !isOverPage) {
    reveal(target);
  } else if (isFiltered) {
    scrollTo(0, 0);
  }
  if (figure) enlarge(figure);
}

function go(address, state = null) {
  save();
  history.pushState(state, "", address);
  show();
}

// Closing goes back to the page beneath, or to the figure's place if the address was shared.
function leaveFigure() {
  if (history.state?.isOverPage) return history.back();
  history.replaceState(null, "", `#${argument(ENLARGE)}`);
  show();
}

form.addEventListener("change", (event) => {
  const address = event.target === radios[0] ? "#toolbar" : FILTER + event.target.value;
  if (argument(FILTER)) {
    // One step back leaves the filter, however many were tried.
    history.replaceState(null, "", address);
    show();
  } else {
    go(address);
  }
  event.target.focus({ preventScroll: true });
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (link.matches(".enlarge")) {
    event.preventDefault();
    go(ENLARGE + link.closest("figure").id, { isOverPage: true });
  } else if (link.getAttribute("href").startsWith("#")) {
    event.preventDefault();
    go(link.hash);
  } else {
    save();
  }
});

dialog.querySelector("button").addEventListener("click", () => dialog.close());
dialog.addEventListener("close", () => {
  if (!dialog.open && argument(ENLARGE)) leaveFigure();
});

let saving;
addEventListener("scroll", () => {
  clearTimeout(saving);
  saving = setTimeout(save, SAVE_AFTER_MS);
});
addEventListener("popstate", show);

const measure = () => document.documentElement.style.setProperty("--toolbar", `${toolbar.offsetHeight}px`);
history.scrollRestoration = "manual";
form.hidden = false;
measure();
new ResizeObserver(measure).observe(toolbar);
show();
