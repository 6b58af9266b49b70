const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

export function hexByte(byte: number): string {
  return HEX[byte] ?? "";
}

export function hexWord(word: number): string {
  return hexByte(word >>> 8) + hexByte(word & 0xff);
}

export function attrtypHex(value: number): string {
  return `0x${hexWord(value >>> 16)}${hexWord(value & 0xffff)}`;
}

export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(" ");
}

export function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Shows control, bidirectional and other invisible characters as escapes, so that a value cannot disguise itself. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const short = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return short ?? (code < 0x80 ? `\\x${hexByte(code)}` : `\\u{${code.toString(16).toUpperCase()}}`);
  });
}

export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function fileSize(size: number): string {
  return size < 1e4
    ? counted(size, "byte")
    : size < 1e6
      ? `${Math.round(size / 1e3)} KB`
      : `${(size / 1e6).toFixed(1)} MB`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
