// Deep zoom and leafing on a record's page. Until OpenSeadragon draws, the medium copy shows.

const stage = document.querySelector("[data-viewer]");
const mount = stage.querySelector(".mount");
const leaves = JSON.parse(stage.querySelector("script").textContent);
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
let viewer;
let at = 0;

function tilesOf({ service, width, height, tile, medium }) {
  if (!service) return { type: "image", url: medium, buildPyramid: false };
  const maxLevel = Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / tile)));
  const getTileUrl = (level, column, row) => {
    const factor = 2 ** (maxLevel - level);
    const [x, y] = [column * tile * factor, row * tile * factor];
    const region = [Math.min(tile * factor, width - x), Math.min(tile * factor, height - y)];
    const size = region.map((side) => Math.ceil(side / factor));
    return `${service}/${x},${y},${region}/${size}/0/default.jpg`;
  };
  return { width, height, tileSize: tile, minLevel: 0, maxLevel, getTileUrl };
}

function turnTo(number) {
  at = (number + leaves.length) % leaves.length;
  const leaf = leaves[at];
  stage.classList.remove("drawn");
  mount.querySelector("img")?.setAttribute("src", leaf.medium);
  stage.querySelector("output").textContent = `${at + 1} / ${leaves.length}`;
  stage.querySelector("[data-whole]").href = leaf.whole;
  const link = Object.assign(document.createElement("a"), { href: leaf.page, text: leaf.title });
  stage.querySelector(".leaf-title")?.replaceChildren(leaf.page ? link : "");
  for (const thumbnail of stage.querySelectorAll("[data-leaf]")) {
    thumbnail.ariaCurrent = Number(thumbnail.dataset.leaf) === at;
  }
  viewer?.viewport.setRotation(0);
  viewer?.open(tilesOf(leaf));
}

function zoom(factor) {
  viewer.viewport.zoomBy(factor).applyConstraints();
}

function setFull(isFull) {
  stage.classList.toggle("full", isFull);
  stage.querySelector('[data-do="full"]').ariaPressed = isFull;
  // Where the browser has no full screen, as on an iPhone, the class fills the window.
  if (isFull) stage.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
  viewer.addOnceHandler("resize", () => setTimeout(() => viewer.viewport.goHome(true)));
}

const actions = {
  previous: () => turnTo(at - 1),
  next: () => turnTo(at + 1),
  in: () => zoom(2),
  out: () => zoom(0.5),
  home: () => viewer.viewport.goHome(),
  turn: () => viewer.viewport.setRotation(viewer.viewport.getRotation() + 90).goHome(true),
  full: () => setFull(!stage.classList.contains("full")),
};

stage.addEventListener("click", (event) => {
  const control = event.target.closest("[data-do], [data-leaf]");
  if (!control) return;
  event.preventDefault();
  if (control.dataset.do) actions[control.dataset.do]();
  else turnTo(Number(control.dataset.leaf));
});

stage.addEventListener("keydown", (event) => {
  const step = { PageUp: -1, PageDown: 1 }[event.key];
  if (step && leaves.length > 1) {
    event.preventDefault();
    turnTo(at + step);
  }
  if (event.key === "Escape" && stage.classList.contains("full")) setFull(false);
});

stage.addEventListener("fullscreenchange", () => document.fullscreenElement || setFull(false));

function start() {
  const element = Object.assign(document.createElement("div"), { className: "deep" });
  mount.append(element);
  viewer = OpenSeadragon({
    element,
    tileSources: tilesOf(leaves[at]),
    showNavigationControl: false,
    animationTime: calm ? 0 : 0.5,
    maxZoomPixelRatio: 2 * devicePixelRatio,
    minZoomImageRatio: 1,
    visibilityRatio: 1,
  });
  Object.assign(viewer.canvas, { role: "application", ariaLabel: stage.dataset.label });
  viewer.addHandler("tile-drawn", () => stage.classList.add("drawn"));
  viewer.addHandler("animation", () => {
    const { viewport } = viewer;
    stage.classList.toggle("zoomed", viewport.getZoom() > viewport.getHomeZoom() * 1.01);
  });
  // Until the visitor has zoomed in, a wheel or a finger scrolls the page.
  const leaveToPage = (event) => {
    if (!event.ctrlKey && !stage.matches(".zoomed, .full")) event.stopPropagation();
  };
  mount.addEventListener("wheel", leaveToPage, { capture: true, passive: true });
  mount.addEventListener("click", (event) => element.contains(event.target) || zoom(2));
  stage.classList.add("zoomable");
}

document.head.append(
  Object.assign(document.createElement("script"), { src: stage.dataset.viewer, onload: start }),
);
