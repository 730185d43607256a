// Reads a draft, and makes changed copies of it.

/** @import {Address, Draft, Field, List, Option, Raw, Row} from "./types.js" */
import { state } from "./state.js";
import { say } from "./words.js";

export const ID = "#";
export const OVERRIDES = "overrides";

/** A key that the book does not know. @param {string} name */
export const isStray = (name) => name.startsWith("?");

/** @param {string} name */
export const inputNamed = (name) => state.book.inputs.find((input) => input.name === name);

/** @param {string} name */
export const listNamed = (name) => /** @type {List} */ (inputNamed(name));

export const lists = () => /** @type {List[]} */ (state.book.inputs.filter((input) => input.kind === "rows"));

/** @param {string} list @param {string | null} name */
export const fieldNamed = (list, name) => listNamed(list).fields.find((field) => field.name === name);

/** @param {string} name @param {Draft} draft @returns {Row[]} */
export function rowsOf(name, draft = state.work.draft) {
  return Array.isArray(draft[name]) ? draft[name] : [];
}

/** As the server compares keys. @param {Raw} value */
export const keyText = (value) => String(value ?? "").normalize("NFKC");

/** @param {Address} at @returns {Raw} */
export function valueAt({ name, row, field }) {
  return field === null ? state.work.draft[name] : rowsOf(name).find((other) => other[ID] === row)?.[field];
}

/** As the book's messages name it. @param {List} list @param {Row} row */
export function itemName(list, row) {
  const name = row[list.key || "name"];
  const option = fieldNamed(list.name, list.key)?.options?.find(({ value }) => value === name);
  const { sheets } = state.book;
  const isSheet = sheets?.list === list.name && sheets.field === list.key && typeof name === "string";
  if (isSheet) return sheets.label.replace("{}", () => option?.label ?? name);
  return `${list.item} ${option?.label ?? (typeof name === "string" ? name : rowsOf(list.name).indexOf(row) + 1)}`;
}

/** What a field can be set to, if that is a fixed set. @param {Field} field @returns {Option[] | undefined} */
export function optionsOf(field) {
  if (field.kind === "boolean") {
    return [
      { value: "yes", label: say("はい", "yes"), help: "" },
      { value: "no", label: say("いいえ", "no"), help: "" },
    ];
  }
  if (!field.list) return field.options;
  const list = listNamed(field.list);
  const keys = rowsOf(list.name).filter((row) => typeof row[list.key] === "string");
  return keys.map((row) => ({ value: row[list.key], label: row[list.key], help: summary(list, row) }));
}

/** @param {Field} field @param {Raw} value */
export const optionFor = (field, value) => optionsOf(field)?.find((option) => option.value === value);

/** @param {List} list @param {Row} row */
function summary(list, row) {
  const values = list.fields.flatMap((field) =>
    field.name === list.key || ["point", "outline"].includes(field.kind)
      ? []
      : [row[field.name] ?? []].flat().map((value) => {
          const option = field.options?.find((other) => other.value === value);
          return option?.label ?? `${value} ${field.unit}`.trim();
        }),
  );
  return values.join(say("、", ", "));
}

/** Undefined takes a value out. @param {Row} values @param {Row} changes @returns {Row} */
export function merged(values, changes) {
  return Object.fromEntries(
    Object.entries({ ...values, ...changes }).filter(([, value]) => value !== undefined),
  );
}

let lastId = 0;

/** @param {Draft} draft @param {string} name @param {Row[]} rows @returns {Draft} */
export function withAdded(draft, name, rows) {
  const old = rowsOf(name, draft);
  lastId = old.reduce((least, row) => Math.min(least, row[ID]), lastId);
  return { ...draft, [name]: [...old, ...rows.map((row) => merged(row, { [ID]: --lastId }))] };
}

/** @param {Draft} draft @param {string} name @param {(row: Row) => Row | null} changesOf @returns {Draft} */
export function withEach(draft, name, changesOf) {
  if (!Array.isArray(draft[name])) return draft;
  const rows = rowsOf(name, draft).map((row) => {
    const changes = changesOf(row);
    return changes ? merged(row, changes) : row;
  });
  return { ...draft, [name]: rows };
}

/** @param {Draft} draft @param {string} name @param {number} id @param {Row} changes */
export function withChanged(draft, name, id, changes) {
  return withEach(draft, name, (row) => (row[ID] === id ? changes : null));
}

/** @param {Draft} draft @param {Address} at @param {Raw} value @returns {Draft} */
export function withValue(draft, { name, row, field }, value) {
  if (row === null || field === null) return merged(draft, { [name]: value });
  return withChanged(draft, name, row, { [field]: value });
}

/** Whatever refers to an item follows a change of its key. @param {Draft} draft @param {Address} at @param {Raw} value */
export function withValueFollowed(draft, at, value) {
  let result = withValue(draft, at, value);
  if (at.field === null || at.field !== listNamed(at.name).key || value === undefined) return result;
  const keys = rowsOf(at.name, draft).map((row) => keyText(row[/** @type {string} */ (at.field)]));
  const old = keys[rowsOf(at.name, draft).findIndex((row) => row[ID] === at.row)];
  // With two items of one key, it is not known which of them is meant.
  if (keys.includes(keyText(value)) || keys.filter((key) => key === old).length > 1) return result;
  /** @param {Raw} given @returns {Raw} */
  const followed = (given) =>
    Array.isArray(given) ? given.map(followed) : given && keyText(given) === old ? value : given;
  for (const input of state.book.inputs) {
    if (input.list === at.name) result = merged(result, { [input.name]: followed(result[input.name]) });
  }
  for (const list of lists()) {
    for (const { name } of list.fields.filter((field) => field.list === at.name)) {
      result = withEach(result, list.name, (row) => ({ [name]: followed(row[name]) }));
    }
  }
  return result;
}

/**
 * An override that names an item by its number stays with that item, or is marked if the item is gone.
 * @param {Draft} draft @param {string} name @param {Set<number>} ids @returns {Draft}
 */
export function withRemoved(draft, name, ids) {
  const old = rowsOf(name, draft);
  const rows = old.filter((row) => !ids.has(row[ID]));
  const rules = fieldNamed(OVERRIDES, "rule")?.options ?? [];
  return withEach({ ...draft, [name]: rows }, OVERRIDES, (override) => {
    const numbered = Object.entries(
      rules.find((rule) => rule.value === keyText(override.rule))?.numbered ?? {},
    );
    const renumbered = numbered.flatMap(([parameter, list]) => {
      const item = list === name && old[Number(keyText(override.at?.[parameter])) - 1];
      return item ? [[parameter, String(rows.indexOf(item) + 1 || say("削除済み", "deleted"))]] : [];
    });
    return renumbered.length ? { at: { ...override.at, ...Object.fromEntries(renumbered) } } : null;
  });
}

/** A key for a new item, if the list's key is a text or a number. @param {Draft} draft @param {List} list @returns {Row} */
export function freshKey(draft, list, like = "") {
  if (!["text", "number"].includes(fieldNamed(list.name, list.key)?.kind ?? "")) return {};
  const taken = new Set(rowsOf(list.name, draft).map((row) => keyText(row[list.key])));
  const stem = like.replace(/\d+$/, "");
  let number = 1;
  while (taken.has(keyText(stem + number))) number += 1;
  return { [list.key]: stem + number };
}
