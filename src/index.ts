export type { XmlObjectOptions } from './convert/object-options.js';
export { serialize, type XmlSerializeOptions } from './convert/serialize.js';
export type { XmlTokenType } from './convert/tag-lexemes.js';
export { toObject, type XmlObject, type XmlValue } from './convert/to-object.js';
export { tokenize, type XmlToken } from './convert/tokenize.js';
export type { XmlDiagnostic, XmlPosition } from './diagnostics/diagnostic.js';
export { XmlError, XmlLimitError, XmlSyntaxError } from './diagnostics/errors.js';
export type { XmlSeverity } from './diagnostics/fault.js';
export type { XmlEntityRequest, XmlInput, XmlLimits, XmlOptions } from './options.js';
export { XmlAttribute } from './tree/attribute.js';
export type { XmlDoctype, XmlEntity, XmlNotation } from './tree/doctype.js';
export { XmlDocument } from './tree/document.js';
export { XmlElement } from './tree/element.js';
export { XmlComment, XmlHead, XmlInstruction, XmlText } from './tree/leaves.js';
export type { XmlNode } from './tree/nodes.js';
export { parse } from './tree/parse.js';
export { parseDtd, type XmlDtdOptions, type XmlDtdSchema } from './validate/parse-dtd.js';
export type {
  XmlPlace,
  XmlSchema,
  XmlValidatedAttribute,
  XmlValidatedName,
  XmlValidationContext,
  XmlValidator,
} from './validate/schema.js';
export { validate } from './validate/validate.js';
