import { readFile, realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { ISOLATION_HEADERS } from "./isolation.ts";

export interface ServerOptions {
  /** The folder of the built app. Nothing outside it is served. */
  root: string;
  /** Zero takes any free port. */
  port: number;
  /** False leaves out the headers of cross-origin isolation, as many static hosts do. */
  isolated?: boolean;
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".webp": "image/webp",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};
const COMPRESSIBLE = /^text\/|json|wasm|svg/;

/** The file that a request names, if it lies inside `root` once links are followed, and is not hidden. */
async function locate(root: string, url: string): Promise<{ path: string; tag: string } | undefined> {
  try {
    const name = decodeURIComponent(url.split("?")[0]).replace(/\/$/, "/index.html");
    if (!name.startsWith("/") || /\/\.|\\/.test(name)) return undefined;
    const path = await realpath(join(root, name));
    const file = await stat(path);
    return path.startsWith(root + sep) && file.isFile() ? { path, tag: `W/"${file.size}-${file.mtimeMs}"` } : undefined;
  } catch {
    return undefined;
  }
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8", Allow: "GET, HEAD" }).end(`${message}\n`);
}

/** Listens on loopback only. Rejects with Node's own error if the port cannot be had. */
export async function startServer({ root, port, isolated = true }: ServerOptions): Promise<RunningServer> {
  const realRoot = await realpath(root);
  const compressed = new Map<string, { tag: string; body: Buffer }>();

  async function gzipped(path: string, tag: string): Promise<Buffer> {
    const known = compressed.get(path);
    if (known?.tag === tag) return known.body;
    const body = await promisify(gzip)(await readFile(path));
    compressed.set(path, { tag, body });
    return body;
  }

  async function respond({ method, url = "", headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    if (method !== "GET" && method !== "HEAD") return refuse(response, 405, "Only GET and HEAD are served.");
    const file = await locate(realRoot, url);
    if (!file) return refuse(response, 404, "Not found.");

    const type = CONTENT_TYPES[extname(file.path)] ?? "application/octet-stream";
    const common = {
      ...(isolated && ISOLATION_HEADERS),
      "Content-Type": type,
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-cache",
      ETag: file.tag,
      Vary: "Accept-Encoding",
    };
    if (headers["if-none-match"] === file.tag) {
      response.writeHead(304, common).end();
      return;
    }
    const compress = COMPRESSIBLE.test(type) && /\bgzip\b(?!;\s*q=0(?![.\d]))/.test(String(headers["accept-encoding"]));
    const body = await (compress ? gzipped(file.path, file.tag) : readFile(file.path));
    response.writeHead(200, {
      ...common,
      "Content-Length": body.length,
      ...(compress && { "Content-Encoding": "gzip" }),
    });
    response.end(body);
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() => refuse(response, 500, "The file could not be read."));
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, resolve));
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
