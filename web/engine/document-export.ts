import type { BerDocument, BerElement } from "../api/types.js";
import { base64, hexByte } from "../ui/format.js";

export type DocumentFormat = "hex" | "base64" | "pem" | "text" | "binary" | "json";

/** What to export: the whole document, its repair, or an element with or without its header. */
export type Scope =
  { of: "document" } | { of: "der"; useSchema: boolean } | { of: "element" | "contents"; index: number };

export interface OpenDocument {
  document: BerDocument;
  bytes: Uint8Array;
  /** Of the PEM block that it came from. */
  label?: string | undefined;
}

/** Bytes a piece. A multiple of 48, so that pieces of Base64 end at the end of a line. */
const PIECE = 48 * 1024;
const ELEMENTS_A_PIECE = 2000;

export function scopeBytes({ document, bytes }: OpenDocument, scope: Scope): Uint8Array {
  if (!("index" in scope)) return scope.of === "der" ? document.toDER({ useSchema: scope.useSchema }) : bytes;
  if (scope.of === "contents") return document.contents(scope.index);
  const { offset, size } = document.elements(scope.index, 1, { valueLimit: 0 })[0] as BerElement;
  return bytes.subarray(offset, offset + size);
}

function pieces(bytes: Uint8Array, write: (piece: Uint8Array) => string): string[] {
  return Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, i) =>
    write(bytes.subarray(i * PIECE, (i + 1) * PIECE)),
  );
}

const plainHex = (piece: Uint8Array): string => Array.from(piece, hexByte).join("").toLowerCase();

/** Writes a whole document. A Blob leaves the worker without being copied. */
export function exportDocument({ document, bytes, label }: OpenDocument, format: DocumentFormat): Blob {
  switch (format) {
    case "binary":
      return new Blob([bytes as Uint8Array<ArrayBuffer>]);
    case "hex":
      return new Blob(pieces(bytes, plainHex));
    case "base64":
      return new Blob(pieces(bytes, base64));
    case "text":
      return new Blob([document.toText()]);
    case "pem": {
      const name = label ?? document.pemLabel ?? "ASN1";
      const lines = pieces(bytes, (piece) => base64(piece).replace(/.{1,64}/g, "$&\n"));
      return new Blob([`-----BEGIN ${name}-----\n`, ...lines, `-----END ${name}-----\n`]);
    }
    case "json": {
      const { verdict, structure, diagnostics, diagnosticCount } = document;
      const facts = JSON.stringify({
        format: "oidlab-document",
        version: 1,
        verdict,
        structure,
        diagnosticCount,
        diagnostics,
      });
      const parts: BlobPart[] = [`${facts.slice(0, -1)},\n"hex":"`, ...pieces(bytes, plainHex), '",\n"elements":['];
      for (let start = 0; start < document.count; start += ELEMENTS_A_PIECE) {
        const objects = document.elements(start, ELEMENTS_A_PIECE).map((element) => JSON.stringify(element));
        parts.push(new Blob([start === 0 ? "\n" : ",\n", objects.join(",\n")]));
      }
      return new Blob([...parts, "\n]}\n"]);
    }
  }
}
