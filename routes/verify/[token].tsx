export { portal as GET } from "./_portal.tsx";
