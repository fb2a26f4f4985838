import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith(".")) return [];
  if (isFile(entry)) return [await new Promise<File>((resolve, reject) => entry.file(resolve, reject))];
  if (!isFolder(entry)) return [];
  const [reader, files] = [entry.createReader(), Array<File>()];
  // A reader hands over a hundred entries at a time, and then none.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...await filesIn(child));
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry && isFolder(entry) ? filesIn(entry) : file ?? [];
  });
  return (await Promise.all(found)).flat();
}

/** Takes files and folders that are dropped or pasted anywhere on the page. Tells whether some are held over it. */
export function useDrop(onFiles: ((files: File[]) => void) | undefined): ReadonlySignal<boolean> {
  const dragging = useSignal(false);
  const take = useRef(onFiles);
  take.current = onFiles;
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const holdsFiles = (event: DragEvent): boolean =>
      Boolean(take.current && event.dataTransfer?.types.includes("Files"));
    document.addEventListener("dragover", (event) => {
      dragging.value = holdsFiles(event);
      if (dragging.value) event.preventDefault();
    }, options);
    document.addEventListener("dragleave", (event) => (dragging.value &&= event.relatedTarget !== null), options);
    document.addEventListener("drop", async (event) => {
      dragging.value = false;
      if (!holdsFiles(event) || !event.dataTransfer) return;
      event.preventDefault();
      take.current?.(await droppedFiles(event.dataTransfer));
    }, options);
    document.addEventListener("paste", ({ clipboardData }) => {
      // Office puts a picture of copied text on the clipboard too; the text is what was meant.
      const isText = clipboardData?.types.includes("text/rtf") || clipboardData?.types.includes("text/plain");
      if (clipboardData?.files.length && !isText) take.current?.([...clipboardData.files]);
    }, options);
    return () => listening.abort();
  }, []);
  return dragging;
}
