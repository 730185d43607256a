// Choosing an underlay, and fitting it to the plan by two points and an origin.

/** @import {Placement, Point} from "../types.js" */
import { upload } from "../api.js";
import { ask, labelled } from "../dialogs.js";
import { button, chooseFiles, el, region, select } from "../dom.js";
import { PICTURE_SUFFIXES } from "../forms/photos.js";
import { changed, state } from "../state.js";
import { say } from "../words.js";
import { fit } from "./camera.js";
import { decimal, distance, lengthTyped, minus, rectangle, toMillimetre } from "./geometry.js";
import { sheetKeys, sheetName } from "./shapes.js";
import { turnTo } from "./sheets.js";
import { fromUnderlay, isCad, place, placement, pointOfUnderlay, source } from "./underlay.js";

const FIRST_WIDTH_METRES = 20;

/** Turns back to the sheet if it was left while the file was read. @param {Placement} at */
async function placeAndShow(at, sheet = state.sheet) {
  const { box } = await source(at);
  if (sheet !== state.sheet) turnTo(sheet);
  place(at);
  fit(rectangle(...box).map((corner) => fromUnderlay(at, corner)));
}

/** @param {string} hint @param {(at: Placement, own: Point, point: Point) => void} take @param {Point} [from] */
function pick(hint, take, from) {
  /** @param {Point} point */
  function taken(point) {
    const at = placement();
    if (at) take(at, pointOfUnderlay(at, point), point);
  }
  changed({ tool: null, picking: { hint, take: taken, from } });
}

function pickOrigin() {
  const hint = say(
    "下絵の上で、原点 (0, 0) にする点をクリックします。どの図面でも同じ点にします。",
    "Click the point of the underlay that is (0, 0). Use the same point on every sheet.",
  );
  pick(hint, (at, origin) => placeAndShow({ ...at, origin }));
}

/** @param {Placement} at @param {Point} first @param {Point} second */
function askForDistance(at, first, second) {
  const [dx, dy] = minus(second, first);
  const slope = Math.atan2(dy, dx);
  const directions = [
    say("→ X の正の向き", "→ along +x"),
    say("↑ Y の正の向き", "↑ along +y"),
    say("← X の負の向き", "← along −x"),
    say("↓ Y の負の向き", "↓ along −y"),
  ];
  const quarters = (Math.round((slope - at.angle) / (Math.PI / 2)) + 8) % 4;
  const direction = select(
    directions.map((label, index) => ({ value: String(index), label })),
    String(quarters),
  );
  const measured = isCad(at.file) && decimal(toMillimetre(distance(first, second) * at.scale));
  const length = el("input", { class: "number", value: measured, placeholder: "7.28" });
  async function action() {
    const metres = lengthTyped(length.value);
    if (!metres)
      throw new Error(
        say("長さは 7.28 や 7280 mm のように入力します。", "Type a length such as 7.28 or 7280 mm."),
      );
    await placeAndShow({
      ...at,
      scale: metres / distance(first, second),
      angle: slope - (Number(direction.value) * Math.PI) / 2,
      origin: first,
      isUnscaled: false,
    });
    pickOrigin();
  }
  ask(
    say("縮尺と向き", "Scale and direction"),
    [
      labelled(say("2 点間の実際の長さ", "True distance"), length, "m"),
      labelled(say("1 点目から 2 点目への向き", "From first to second"), direction),
    ],
    [{ label: say("合わせる", "Fit"), action }],
  );
}

function pickTwoPoints() {
  const first = say(
    "縮尺を合わせます。長さの分かっている、長い線の一端をクリックしてください。ホイールで拡大できます。",
    "To set the scale, click one end of a long line whose length you know. The wheel zooms in.",
  );
  const second = say("その線のもう一方の端をクリックしてください。", "Now click its other end.");
  pick(first, (_, a, point) =>
    pick(second, (at, b) => distance(a, b) > 0 && askForDistance(at, a, b), point),
  );
}

async function chooseUnderlay() {
  const { sheet } = state;
  for (const chosen of await chooseFiles(`${PICTURE_SUFFIXES},.pdf,.dxf,.jww`)) {
    const { file, pages } = await upload(chosen);
    const [low, high] = (await source({ file, page: 1 })).box;
    const scale = isCad(file) ? 1 : FIRST_WIDTH_METRES / (high[0] - low[0]);
    const at = { file, page: 1, pages, scale, angle: 0, origin: low, opacity: 0.6, isUnscaled: !isCad(file) };
    await placeAndShow(at, sheet);
    if (isCad(file)) pickOrigin();
    else pickTwoPoints();
  }
}

/** Old drawings often have several sheets on one page. */
function addUnderlay() {
  const [other] = sheetKeys().flatMap((sheet) =>
    placement(sheet) ? [{ sheet, at: /** @type {Placement} */ (placement(sheet)) }] : [],
  );
  if (!other) return chooseUnderlay();
  const name = sheetName(other.sheet);
  const choices = [
    {
      label: say(`${name}と同じ下絵を使う`, `Use that of ${name}`),
      action: () => placeAndShow(other.at).then(pickOrigin),
    },
    { label: say("別のファイルを選ぶ…", "Choose another file…"), action: () => void chooseUnderlay() },
  ];
  const note = say(
    "同じ下絵を使うと、縮尺と向きはそのままで、原点だけを選び直します。",
    "With the same underlay, its scale and direction stay, and you pick only this sheet's origin.",
  );
  return ask(say("下絵", "Underlay"), [el("p", {}, note)], choices);
}

export function underlayButton() {
  const title = say(
    "写真、スキャン、PDF、JWW、DXF をなぞる",
    "Trace a photograph, a scan, a PDF, or a JWW or DXF drawing",
  );
  return region(
    el("span"),
    () => [!placement()],
    () => [!placement() && button(say("下絵…", "Underlay…"), addUnderlay, { title })],
  );
}

export function underlayBar() {
  return region(
    el("div", { class: "bar underlay-bar" }),
    () => [placement()],
    () => {
      const at = placement();
      if (!at) return [];
      const numbers = Array.from({ length: Math.min(at.pages, 999) }, (_, index) => String(index + 1));
      const page = select(
        numbers.map((value) => ({ value, label: say(`${value} ページ`, `Page ${value}`) })),
        String(at.page),
        {
          "aria-label": say("ページ", "Page"),
          onchange: () => place({ ...at, page: Number(page.value) }),
        },
      );
      /** @type {HTMLInputElement} */
      const opacity = el("input", {
        type: "range",
        min: 0,
        max: 1,
        step: 0.1,
        value: at.opacity,
        onchange: () => place({ ...at, opacity: Number(opacity.value) }),
      });
      return [
        el("span", { class: "muted file", title: at.file }, at.file.split("/").at(-1)),
        at.pages > 1 && page,
        at.isUnscaled && el("span", { class: "unscaled" }, say("縮尺が未設定", "Not to scale yet")),
        button(say("縮尺と向き", "Scale and turn"), pickTwoPoints, { class: at.isUnscaled && "primary" }),
        button(say("原点", "Origin"), pickOrigin),
        el("label", { class: "beside" }, say("濃さ", "Opacity"), opacity),
        button(say("下絵を外す", "Remove"), () => (place(null), changed({ picking: null })), {
          class: "quiet",
        }),
      ];
    },
  );
}
