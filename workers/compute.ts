/** The entry point of a worker process in the server's compute pool. */
import type { ServerEngines } from "./compute-engines.ts";
import { serveCompute } from "./compute-host.ts";

serveCompute(import.meta.url, (onActivity) => {
  // A worker that is started for a sheet ends with it, and never needs these.
  let loading: Promise<ServerEngines> | undefined;
  const loadEngines = (): Promise<ServerEngines> =>
    loading ??= import("./compute-engines.ts").then(({ createEngines }) => createEngines(onActivity));

  return Promise.resolve({
    async read(file, options, onProgress) {
      const [{ readFile }, engines] = await Promise.all([import("../readers/read.ts"), loadEngines()]);
      const loadingBefore = engines.loadingMs();
      const reading = await readFile(file, { options, engines, onProgress });
      if (options.withPlaces) {
        reading.personal = (await import("../domain/privacy/detect/detect.ts")).detect(reading.text);
      }
      return { ...reading, ms: Math.max(0, Math.round(reading.ms - (engines.loadingMs() - loadingBefore))) };
    },
    preview: async (request) => (await loadEngines()).preview(request),
    faces: async (request) => (await loadEngines()).faces(request),
    table: async ({ bytes }) => (await import("../readers/table/read.ts")).readTable(bytes, onActivity),
  });
});
