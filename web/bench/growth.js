import { loadWatched } from "../test/support/memory.js";
import { binaryShapes, moduleShapes, textShapes } from "../test/support/shapes.js";
import { bestTimes, duration, report } from "./report.js";

const SMALL = 1e6;

function convert(lab, input) {
  const { document, table } = lab.convert(input, { open: true });
  document?.elements(0, 300, { valueLimit: 96 });
  table?.rows(0, 100);
  document?.free();
  table?.free();
}

function repair(lab, input) {
  const document = lab.inspect(input);
  document.elements(0, 300, { valueLimit: 96 });
  document.toDER();
  document.free();
}

function checkRecords(lab, input) {
  const schema = lab.schema("Record ::= SEQUENCE { n INTEGER (0..10) }");
  const document = lab.inspect(input, { schema });
  document.elements(0, 300, { valueLimit: 96 });
  document.violations();
  document.toJER();
  document.free();
  schema.free();
}

function reassemble(lab, input) {
  const document = lab.inspect(input);
  lab.assemble(document.toText());
  document.free();
}

/** For each size: the memory of a new instance after one run, and the best time. The sizes take turns. */
async function measure(work, inputs) {
  const [jobs, memory] = [[], []];
  for (const input of inputs) {
    const { lab, memorySize } = await loadWatched();
    work(lab, input);
    jobs.push(() => work(lab, input));
    memory.push(memorySize());
  }
  return bestTimes(5, jobs).map((ms, i) => ({ ms, memory: memory[i] }));
}

export default async function () {
  const shapes = [
    ...Object.entries(textShapes).map(([name, make]) => [name, make, convert]),
    ...Object.entries(binaryShapes).map(([name, make]) => [name, make, repair]),
    ...Object.entries(moduleShapes).map(([name, make]) => [name, make, (lab, text) => lab.schema(text).free()]),
    ["records of a type", (size) => Buffer.alloc(size, "300302010a", "hex"), checkRecords],
    ["encodeLines", textShapes["a list"], (lab, text) => lab.encodeLines(text)],
    ["toText and assemble", binaryShapes.certificates, reassemble],
  ];
  for (const [name, make, work] of shapes) {
    const [small, large] = await measure(work, [make(SMALL), make(10 * SMALL)]);
    const [slower, larger] = [large.ms / small.ms, large.memory / small.memory];
    const figure = `time ${slower.toFixed(1)}× (to ${duration(large.ms)}), memory ${larger.toFixed(1)}× (to ${Math.round(large.memory / 1e6)} MB)`;
    report(`Growth, 1 to 10 MB: ${name}`, figure, "at most 13×", slower <= 13 && larger <= 13);
    globalThis.gc();
  }
}
