// A link holds its source after the `#`, which a browser never sends to the server.
import lz from "lz-string";

const PREFIX = "#code=";

export const hashOf = (source: string): string => PREFIX + lz.compressToEncodedURIComponent(source);

export const holdsSource = (hash: string): boolean => hash.startsWith(PREFIX);

/** Nothing if the link is damaged, as when it was cut short. */
export function sourceOf(hash: string): string | undefined {
  try {
    const source = lz.decompressFromEncodedURIComponent(hash.slice(PREFIX.length)) ?? "";
    return hashOf(source) === hash ? source : undefined;
  } catch {
    return undefined;
  }
}
