import { rootCertificates } from "node:tls";

export const fromHex = (digits) => Buffer.from(digits, "hex");

/** One DER element: the identifier octet, the length and the contents. */
export function wrap(identifier, ...contents) {
  const body = Buffer.concat(contents.flat());
  const digits = body.length.toString(16);
  const size = Buffer.from(digits.length % 2 ? `0${digits}` : digits, "hex");
  const length = body.length < 0x80 ? size : Buffer.of(0x80 | size.length, ...size);
  return Buffer.concat([Buffer.of(identifier), length, body]);
}

const fromPem = (pem) => Buffer.from(pem.replace(/-----[^-]+-----/g, ""), "base64");

/** Node's root certificates, repeated until they fill `size` bytes. */
export function certificates(size) {
  const chosen = [];
  for (let total = 0; total < size; total += chosen.at(-1).length) {
    chosen.push(fromPem(rootCertificates[chosen.length % rootCertificates.length]));
  }
  return chosen;
}

export function pem(label, der) {
  return `-----BEGIN ${label}-----\n${der.toString("base64").replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

export const pemBundle = (ders) => ders.map((der) => pem("CERTIFICATE", der)).join("");

/** A CRL of about `size` bytes with a made-up signature. Short serial numbers and a reason each make it dense in elements. */
export function revocationList(size) {
  const time = wrap(0x17, Buffer.from("240101000000Z"));
  const entry = wrap(0x30, fromHex("0203100000"), time, fromHex("300c300a0603551d1504030a0101"));
  const entries = Buffer.alloc(size - (size % entry.length), entry);
  for (let at = 0; at < entries.length; at += entry.length)
    entries.writeUIntBE(0x100000 + at / entry.length, at + 4, 3);
  const algorithm = fromHex("300a06082a8648ce3d040302");
  const issuer = fromHex("300d310b300906035504030c024341");
  const list = wrap(0x30, fromHex("020101"), algorithm, issuer, time, time, wrap(0x30, entries));
  return wrap(0x30, list, algorithm, wrap(0x03, Buffer.alloc(65)));
}
