/// <reference types="vite/client" />
import "../device/polyfills.ts";
import { createClient } from "honox/client";
import { type ComponentType, h, hydrate, type VNode } from "preact";

// An island is a file directly in an area's folder. Files in folders below it are its parts.
createClient<VNode>({
  ISLAND_FILES: import.meta.glob("/islands/*/*.tsx"),
  hydrate: (island: VNode, root: Element) => hydrate(island, root),
  createElement: (component: ComponentType, props: object) => h(component, props),
});
