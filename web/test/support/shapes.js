import { certificates, pemBundle, revocationList, wrap } from "./samples.js";

// Inputs of about `size` bytes: every kind, and the shapes that turn careless code quadratic.

const repeat = (piece, size) => piece.repeat(Math.ceil(size / piece.length));
const filled = (digits, size) => Buffer.from(repeat(digits, 2 * size), "hex");
const numbered = (line, size) =>
  Array.from({ length: Math.ceil(size / line(1e6).length) }, (_, i) => line(1e6 + i)).join("");
const bundle = (size) => wrap(0x30, certificates(size));
const base64Bundle = (size) => bundle(size * 0.75).toString("base64");
const digitsOf = (bytes, write, separator) => Array.from(bytes, write).join(separator);
const twoDigits = (byte) => byte.toString(16).padStart(2, "0");

function nested(identifier, depth, core) {
  let element = core;
  for (let i = 0; i < depth; i++) element = wrap(identifier, element);
  return element;
}

function unsortedSet(size) {
  const members = Buffer.alloc(size - (size % 5), Buffer.of(4, 3, 0, 0, 0));
  for (let at = 0; at < members.length; at += 5) members.writeUIntBE((members.length - at) / 5, at + 2, 3);
  return wrap(0x31, members);
}

function dump(bytes) {
  const lines = bytes.toString("hex").match(/.{1,32}/g);
  return lines
    .map((line, i) => `${(16 * i).toString(16).padStart(8, "0")}: ${line.replace(/..../g, "$& ")}\n`)
    .join("");
}

export const textShapes = {
  hex: (size) => digitsOf(bundle(size / 3), twoDigits, " "),
  Base64: base64Bundle,
  "a PEM bundle": (size) => pemBundle(certificates(size * 0.75)),
  "a hex dump": (size) => dump(bundle(size / 3)),
  "a C array": (size) => `{ ${digitsOf(bundle(size / 6), (byte) => `0x${twoDigits(byte)}`, ", ")} }`,
  "a string literal": (size) => `b"${digitsOf(bundle(size / 4), (byte) => `\\x${twoDigits(byte)}`, "")}"`,
  LDIF: (size) => `dn: cn=a\nuserCertificate:: ${base64Bundle(size).replace(/.{76}/g, "$&\n ")}`,
  "certificates in a log": (size) =>
    certificates(size / 2)
      .map((der) => `cert:\n${der.toString("base64").replace(/.{1,64}/g, "Dec 20 04:23:24 host app[7]: $&\n")}`)
      .join(""),
  "a secret in YAML": (size) => `data:\n  tls.crt: ${btoa(pemBundle(certificates(size / 2)))}\n`,
  "one line of values that never end": (size) => repeat("<a>MIIBPDCB76ADAgECAhQ6</a> x 30 82 7f ff; 48, 128, M ", size),
  "a list": (size) => numbered((n) => `2.999.${n}\n`, size),
  CSV: (size) => `name,oid\n${numbered((n) => `"a, b",2.999.${n}\n`, size)}`,
  "a log": (size) => numbered((n) => `at 12:00 the agent sent 1.3.6.1.2.1.${n} again\n`, size),
  definitions: (size) => numbered((n) => `n${n} OBJECT IDENTIFIER ::= n${n + 1}\n`, size),
  "a distinguished name": (size) => `${repeat("OU=unit,", size)}C=US`,
  "a prefix table": (size) => repeat("9:1.2.840.113556.1.4;", size),
  "DER ASCII": (size) => `SEQUENCE {${repeat(' INTEGER { 1 } UTF8String { "text" }\n', size)}}`,
  "deep braces in DER ASCII": (size) => repeat("SET {", (size * 5) / 6) + repeat("}", Math.ceil((size * 5) / 6 / 5)),
  "one line of prose": (size) => repeat('it\'s (1, [so] "to" -- say: ', size),
  "one line of digits and dots": (size) => repeat("1.", size),
};

export const moduleShapes = {
  "a module": (size) =>
    numbered((n) => `T${n} ::= SEQUENCE { a [0] INTEGER (0..${n}) DEFAULT 1, next T${n + 1} OPTIONAL }\n`, size),
  "one type with many fields": (size) => `T ::= SEQUENCE { ${numbered((n) => `f${n} [${n}] NULL,\n`, size)} z NULL }`,
  "prose around a module": (size) => `${repeat("Some words, (and) more\n", size)}T ::= NULL`,
};

export const binaryShapes = {
  certificates: bundle,
  "a CRL": revocationList,
  "encapsulation 256 deep": (size) => nested(0x04, 254, wrap(0x30, filled("0500", size))),
  "nested indefinite lengths": (size) =>
    Buffer.concat([filled("3080", 500), filled("0500", size), filled("0000", 500)]),
  "nested constructed strings": (size) =>
    Buffer.concat([filled("2c80", 500), filled("040161", size), filled("0000", 500)]),
  "an unsorted SET OF": unsortedSet,
  "a finding in every element": (size) => wrap(0x30, filled("010101", size)),
  "one huge INTEGER": (size) => wrap(0x02, Buffer.alloc(size, 0x55)),
};
