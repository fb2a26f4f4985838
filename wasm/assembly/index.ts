export { vinBuffer, vinCheckDigit } from "./vin";
