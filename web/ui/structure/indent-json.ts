/** A string, an empty object or array, or one mark of punctuation with the space around it. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|\s*([{}[\],:])\s*/g;
/** Indentation stops growing at this depth, so that the output's size stays linear in the input's. */
const MAX_INDENT = 24;

/** Puts each member on a line of its own. JSON.parse would round large integers. */
export function indentJson(json: string): string {
  if (json.trim().includes("\n")) return json;
  let depth = 0;
  const newLine = (): string => `\n${"  ".repeat(Math.min(depth, MAX_INDENT))}`;
  return json.replace(TOKEN, (token, mark: string | undefined) => {
    if (mark === undefined) return token;
    if (mark === ":") return ": ";
    if (mark === "}" || mark === "]") {
      depth--;
      return newLine() + mark;
    }
    if (mark !== ",") depth++;
    return mark + newLine();
  });
}
