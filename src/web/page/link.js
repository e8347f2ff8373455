// A program as the part of a link after `#`. People store links, so what this reads must never shrink.

/**
 * Also escapes what ends a link in Markdown or in mail.
 * @param {string} text
 */
function encode(text) {
  const escape = (/** @type {string} */ sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*~]|[._-]$/g, escape);
}

/**
 * `+` is itself, since SRL adds with it. Bytes that are not UTF-8 become �, which the reader reports.
 * @param {string} text
 */
function decode(text) {
  return new URLSearchParams(`=${text.replaceAll("+", "%2B")}`).get("") ?? "";
}

/** @param {Record<string, string>} fields */
export function writeLink(fields) {
  return Object.entries(fields).map((pair) => pair.map(encode).join("=")).join("&");
}

/**
 * @param {string} link
 * @returns {{ text?: string, settings: Record<string, string> }}
 */
export function readLink(link) {
  const pairs = link.split("&").filter(Boolean).map((pair) => {
    const [name, ...value] = pair.split("=");
    return [decode(name), decode(value.join("="))];
  });
  const { text, ...settings } = Object.fromEntries(pairs);
  return { text, settings };
}

/** @param {string | undefined} digits */
export function wholeNumber(digits) {
  return Math.min(Math.max(0, Math.trunc(Number(digits)) || 0), 2 ** 32 - 1);
}
