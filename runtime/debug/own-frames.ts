// Tells the runtime's frames from the user's. Their folder says so, except in a bundle with no source
// map, which is what the rehearsal is for.
import { fileOf, type Frame, stackOf } from "./frames.js";
import { rehearsedPlaces } from "./rehearsal.js";
import { pastSite } from "./trail.js";

export interface OwnFrames {
  /** Whether a frame is the runtime's, or only part of how the engine resumed it. */
  includes(frame: Frame): boolean;
  /** Whether the frames beyond this one belong to another site. */
  endsSite(frame: Frame): boolean;
}

const OWN_FOLDER = /^(.*?)(?:dist[\\/](?:esm|cjs)[\\/])?runtime[\\/]debug[\\/]trail\.[jt]s/;
const RUNTIME = /^(?:dist[\\/](?:esm|cjs)[\\/])?runtime[\\/]/;
const INSTALLED = /[\\/]state\.macro[\\/]dist[\\/](?:esm|cjs)[\\/]runtime[\\/]/;
const RESUMING = /^node:internal\/(?:process\/task_queues|timers)/;
const BUILT_IN = /(?:^|\.)(?:next|throw|return|runMicrotasks)$/;
const DRIVER_FILE = /engine[\\/]driver\./;
/** The driver's loop, and what starts the generator of a deep block. */
const DRIVER_NAME = /(?:^|\.)(?:proceed|runTwin)$/;

/** CommonJS frames have paths where ESM frames have URLs. */
function pathOf(frame: Frame): string {
  const file = fileOf(frame).replaceAll("\\", "/");
  return file.startsWith("file://") ? unescaped(file.replace(/^file:\/\/(\/(?=\w:))?/, "")) : file;
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

let known: { readonly place: string; readonly frames: OwnFrames } | undefined;

/** Looks again whenever its own frame reads differently, as after a source map is installed. */
export function ownFrames(): OwnFrames {
  const marker = stackOf(pastSite(() => new Error())).frames[1];
  if (!marker) return { includes: () => false, endsSite: () => false };
  if (known?.place !== marker.place) known = { place: marker.place, frames: learn(marker) };
  return known.frames;
}

function learn(marker: Frame): OwnFrames {
  const folder = OWN_FOLDER.exec(pathOf(marker))?.[1];
  const places = folder === undefined ? rehearsedPlaces() : new Set<string>();
  const files = new Set([...places].map((place) => place.replace(/:\d+:\d+$/, "")));
  const isInFolder = (path: string): boolean =>
    folder !== undefined && path.startsWith(folder) && RUNTIME.test(path.slice(folder.length));
  const isOurs = (frame: Frame): boolean =>
    places.has(frame.place) || isInFolder(pathOf(frame)) || INSTALLED.test(frame.place);
  return {
    includes: (frame) =>
      isOurs(frame) ||
      RESUMING.test(frame.place) ||
      (frame.place === "<anonymous>" && BUILT_IN.test(frame.name)),
    endsSite: (frame) =>
      frame.place === marker.place ||
      (isOurs(frame) && DRIVER_FILE.test(frame.place)) ||
      ((isOurs(frame) || files.has(fileOf(frame))) && DRIVER_NAME.test(frame.name)),
  };
}
