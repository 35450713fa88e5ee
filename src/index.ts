export type { XmlAttributeInfo } from './cursor/attribute-info.js';
export type { XmlEventAttribute } from './cursor/attributes.js';
export { createPushReader, createReader, type XmlPushReader } from './cursor/create.js';
export { StreamReaderDelegate } from './cursor/delegate.js';
export type { XmlDtdInfo } from './cursor/dtd-info.js';
export { XmlStateError, XmlValueError } from './cursor/errors.js';
export type { XmlEvent } from './cursor/event.js';
export type { XmlEventAllocator, XmlEventReader } from './cursor/event-reader.js';
export { XmlEventType } from './cursor/event-type.js';
export { XmlInputFactory } from './cursor/factory.js';
export type { XmlSource } from './cursor/feed.js';
export type { XmlLocation, XmlLocationInfo } from './cursor/location.js';
export type { XmlNamespace, XmlNamespaceContext } from './cursor/namespace-context.js';
export { XmlQName } from './cursor/qname.js';
export { XmlStreamReader } from './cursor/reader.js';
export type { XmlReaderOptions } from './cursor/reader-options.js';
export type { XmlAsyncSource } from './cursor/source.js';
export { events, records, type XmlStream, type XmlStreamOptions } from './cursor/streams.js';
export type { XmlTextSink } from './cursor/text.js';
export type { XmlBase64Variant } from './cursor/typed/base64.js';
export type { XmlValueDecoder } from './cursor/typed/types.js';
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
export { XmlComment, XmlHead, XmlInstruction } from './tree/leaves.js';
export type { XmlNode } from './tree/nodes.js';
export { parse } from './tree/parse.js';
export { XmlValidationError, type XmlValidationProblemHandler } from './cursor/validation.js';
export { XmlText } from './tree/text.js';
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
