// The drawing of the module: places in mm, the zone and cell at a place, the cursor, and zoom.

import { all, byId } from "./page.js";

const MOST_ZOOM = 16;

const svg = /** @type {SVGSVGElement} */ (document.querySelector("#drawing"));
const { x: left, y: top, width, height } = svg.viewBox.baseVal;

/** @typedef {{x: number, y: number}} Place */

let zoom = 1;
/** @type {Place | null} */
let cursor = null;

/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @param {Element} rectangle */
function box(rectangle) {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => Number(rectangle.getAttribute(name)));
  return { x, y, width, height };
}

/** @param {MouseEvent} event @returns {Place} */
function placeOf(event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
}

/** Keeps `fixed` where it is on the screen. @param {number} factor @param {Place} [fixed] */
function zoomBy(factor, fixed) {
  const view = svg.viewBox.baseVal;
  const about = fixed ?? cursor ?? { x: view.x + view.width / 2, y: view.y + view.height / 2 };
  const next = clamp(zoom * factor, 1, MOST_ZOOM);
  const [wide, high] = [width / next, height / next];
  const x = clamp(about.x - ((about.x - view.x) * zoom) / next, left, left + width - wide);
  const y = clamp(about.y - ((about.y - view.y) * zoom) / next, top, top + height - high);
  zoom = next;
  svg.setAttribute("viewBox", `${x} ${y} ${wide} ${high}`);
}

export function zoomOut() {
  zoomBy(1 / MOST_ZOOM);
}

/** For the inspector's eye only: the station finds the zone again from the exact figures. @param {Place} place */
export function zoneAt({ x, y }) {
  const zones = all(svg, ".zone");
  const holds = (/** @type {Element} */ zone) => {
    const area = box(zone.children[0]);
    return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
  };
  return (zones.findLast(holds) ?? zones[0]).dataset.zone ?? "";
}

/** The nearest character cell, counted from 1. @param {Place} place */
export function cellAt({ x, y }) {
  const first = byId("first-cell");
  const cell = box(first);
  const column = Math.round((x - cell.x - cell.width / 2) / Number(first.dataset.across)) + 1;
  const row = Math.round((y - cell.y - cell.height / 2) / Number(first.dataset.down)) + 1;
  return { row: clamp(row, 1, Number(svg.dataset.rows)), column: clamp(column, 1, Number(svg.dataset.columns)) };
}

/** @param {Place | null} place @param {number} [radius] Of the spacing or density circle. */
export function showCursor(place, radius = 0) {
  cursor = place;
  byId("cursor").setAttribute("visibility", place ? "visible" : "hidden");
  if (place) byId("cursor").setAttribute("transform", `translate(${place.x} ${place.y})`);
  byId("spacing").setAttribute("r", String(radius));
}

/** @param {(place: Place) => void} onPlace Gets a clicked place, rounded as finely as it can be aimed. */
export function listenForPlaces(onPlace) {
  svg.addEventListener("click", (event) => {
    const { x, y } = placeOf(event);
    const digits = zoom >= 4 ? 2 : 1;
    onPlace({ x: Number(x.toFixed(digits)), y: Number(y.toFixed(digits)) });
  });
  svg.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      zoomBy(event.deltaY < 0 ? 1.25 : 0.8, placeOf(event));
    },
    { passive: false },
  );
  byId("zoom-in").addEventListener("click", () => zoomBy(2));
  byId("zoom-out").addEventListener("click", () => zoomBy(0.5));
}
