// Pictures in any format that the browser can read.
import { make } from "./dom";
import type { FitInput } from "./protocol";

/** The fitter would reduce a larger picture to this anyway. */
const fittedSide = 1600;
/** A faint picture needs little detail, and it must fit in the browser's history. */
const underlaySide = 640;

function dataUrlOf(file: File): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(file);
  return new Promise((resolve, reject) => {
    reader.onload = (): void => {
      resolve(reader.result as string);
    };
    reader.onerror = reject;
  });
}

export async function decodePicture(file: File): Promise<HTMLImageElement> {
  try {
    const image = make("img", { src: await dataUrlOf(file) });
    await image.decode();
    return image;
  } catch {
    throw new Error(`${file.name}: the picture is damaged, or this browser cannot read its format`);
  }
}

function shrunk(image: HTMLImageElement, longestSide: number): CanvasRenderingContext2D {
  const scale = Math.min(1, longestSide / Math.max(image.width, image.height));
  const side = (length: number): number => Math.max(1, Math.round(scale * length));
  const [width, height] = [side(image.width), side(image.height)];
  const context = make("canvas", { width, height }).getContext("2d");
  if (!context) throw new Error("this browser has no room for the picture");
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, width, height);
  return context;
}

export function underlayImage(image: HTMLImageElement): string {
  return shrunk(image, underlaySide).canvas.toDataURL();
}

export async function fitInput(file: File, image: HTMLImageElement): Promise<FitInput> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "\x89PNG") return { file: file.name, bytes };
  const context = shrunk(image, fittedSide);
  const { width, height } = context.canvas;
  return {
    file: file.name,
    bytes: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
    decoded: { width, height, is_lossy: !/^(GIF|BM|<)/.test(start) },
  };
}
