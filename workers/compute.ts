/** The entry point of a worker process in the server's compute pool. */
import { serveCompute } from "./compute-host.ts";

serveCompute(import.meta.url, async (onActivity) => {
  const { readFile } = await import("../readers/read.ts");
  const engines = (await import("./compute-engines.ts")).createEngines(onActivity);
  return {
    async read(file, options, onProgress) {
      const loadingBefore = engines.loadingMs();
      const reading = await readFile(file, { options, engines, onProgress });
      return { ...reading, ms: Math.max(0, Math.round(reading.ms - (engines.loadingMs() - loadingBefore))) };
    },
    preview: engines.preview,
    table: async ({ bytes }) => (await import("../readers/table/read.ts")).readTable(bytes, onActivity),
  };
});
