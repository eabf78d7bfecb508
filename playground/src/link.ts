// A link has its state after the #, which a browser sends to no host.

import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import type { Fields, State } from "./state.js";

/** A link is this, and then the state's JSON, gzipped and in base64url. */
const prefix = "#1.";
/** Chromium takes no address over 2 MB, and Firefox none over 1 MB. */
const maxLinkLength = 1_000_000;
/** A link of that length could unpack to a gigabyte. */
const maxStateBytes = 32 << 20;

/** Returns the end of a link, or "" if that would be too long. */
export function encode(state: Fields<State>): string {
  const bytes = gzipSync(strToU8(JSON.stringify(state)), { mtime: 0 });
  const hash = prefix + btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return hash.length <= maxLinkLength ? hash : "";
}

/** Throws if the link is damaged. */
export function decode(hash: string): unknown {
  if (!hash.startsWith(prefix)) throw new Error("the link has an unknown format");
  const bytes = strToU8(atob(hash.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/")), true);
  const size = new DataView(bytes.buffer).getUint32(bytes.length - 4, true); // gzip ends with it
  if (size > maxStateBytes) throw new Error("the link is cut short, or too large");
  return JSON.parse(strFromU8(gunzipSync(bytes)));
}
