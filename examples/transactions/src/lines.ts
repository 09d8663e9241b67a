// The lines of a text file, one at a time, in the encodings that editors and shells save.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";

export const linesOf = (file: string | URL): AsyncIterable<string> =>
  createInterface({ input: Readable.from(decode(createReadStream(file))), crlfDelay: Infinity });

async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder;
  try {
    for await (const chunk of chunks) {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      yield decoder.decode(chunk, { stream: true });
    }
    if (decoder) yield decoder.decode();
  } catch (error) {
    if (!decoder || !(error instanceof TypeError)) throw error;
    throw new Error(`The log starts as ${decoder.encoding}, and is cut short or goes on as something else.`, {
      cause: error,
    });
  }
}

/** By its byte-order mark or, without one, by where an ASCII character has its zero byte. */
function encodingOf(start: Buffer): string {
  const head = start.toString("hex", 0, 4);
  if (/^(..)?0000|^fffe0000|^1f8b|^504b0304/.test(head))
    throw new Error("The log is not UTF-8 or UTF-16 text. Is it compressed?");
  if (/^fffe|^..00/.test(head)) return "utf-16le";
  if (/^feff|^00/.test(head)) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(start, { stream: true });
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}
