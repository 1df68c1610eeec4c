// Large numbers in a slider's box. Only the decimal point moves, so no digit is lost either way.

/** "160000000" as "160 million". Any other text stays as it is. @param {string} text */
export function readable(text) {
  if (!/^-?[1-9]\d{6,}(\.\d+)?$/.test(text)) return text;
  const [digits, exponent] = Number(text).toExponential().split("e");
  const power = Number(exponent);
  if (power >= 12) return `${digits}e${power}`;
  return `${Number(`${digits}e${power % 3}`)} ${power < 9 ? "million" : "billion"}`;
}

/** The reverse, for the server to read. "1,500 million" is ambiguous, and is left for it to refuse. @param {string} text */
export function spelt(text) {
  const match = /^\s*(-?\d+(?:\.\d+|,\d\d?)?)\s*([mb])illion\s*$/i.exec(text);
  return match ? `${match[1]}e${match[2].toLowerCase() === "m" ? 6 : 9}` : text;
}
