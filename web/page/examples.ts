import { button, h } from "../ui/dom.js";

const EXAMPLES: [title: string, input: string][] = [
  ["An OID, bit by bit", "1.2.840.113549.2.5"],
  ["Bytes back to an OID", "06 08 2B 06 01 05 05 07 03 01"],
  ["ASN.1 value notation", "{ joint-iso-itu-t(2) ds(5) attributeType(4) 3 }"],
  ["A UUID as an OID", "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6"],
  ["Padding that other tools miss", "06 09 2A 86 48 86 FC 6B 04 80 00"],
  ["Many at once", "1.3.6.1.5.5.7.3.1\n1.3.6.1.5.5.7.3.2\n06 03 55 04 03\n1.40.1\n2.999.3"],
  [
    "ASN.1 definitions",
    "id-kp OBJECT IDENTIFIER ::= { id-pkix 3 }\nid-pkix OBJECT IDENTIFIER ::= { iso(1) 3 6 1 5 5 7 }\nid-kp-serverAuth OBJECT IDENTIFIER ::= { id-kp 1 }",
  ],
];

export function examples(onChoose: (input: string) => void): HTMLElement {
  const cards = EXAMPLES.map(([title, input]) => {
    const card = button("", () => onChoose(input));
    card.append(h("strong", "", title), h("code", "", input.slice(0, 80)));
    return card;
  });
  return h("section", "", h("h2", "", "Try an example"), h("div", "examples", ...cards));
}
