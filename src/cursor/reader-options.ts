import { optional, resolveOptions, type Settings, type XmlOptions } from '../options.js';
import type { ReadingMode } from '../reading/page-reader.js';

/** The options of a reader, and of `events`. */
export interface XmlReaderOptions extends XmlOptions {
  /** Join adjacent text and CDATA into one CHARACTERS event, however long. The default is false. */
  readonly coalescing?: boolean;
  /** With false, a reference in content to any but a predefined entity is an ENTITY_REFERENCE event. */
  readonly replacingEntityReferences?: boolean;
  /** With false, a DOCTYPE is still reported, but what it declares has no effect. */
  readonly supportDTD?: boolean;
  /** Validate against the document's own DTD. White space in element content is then SPACE. The default is false. */
  readonly validating?: boolean;
}

export interface ReaderSettings extends Settings {
  readonly coalescing: boolean;
  readonly replacingEntityReferences: boolean;
  readonly supportDTD: boolean;
  readonly validating: boolean;
  /** Only a factory's properties set these two. */
  readonly supportingExternalEntities: boolean;
  readonly allocator: unknown;
}

/** Checks a caller's options and fills in the defaults. */
export function resolveReaderOptions(options: XmlReaderOptions | undefined): ReaderSettings {
  const flag = (
    name: 'coalescing' | 'replacingEntityReferences' | 'supportDTD' | 'validating',
  ): boolean | undefined => optional(`options.${name}`, options?.[name], 'boolean');
  return {
    ...resolveOptions(options),
    coalescing: flag('coalescing') ?? false,
    replacingEntityReferences: flag('replacingEntityReferences') ?? true,
    supportDTD: flag('supportDTD') ?? true,
    validating: flag('validating') ?? false,
    supportingExternalEntities: true,
    allocator: undefined,
  };
}

/** The settings with which one input is read. */
export function settingsInForce(settings: ReaderSettings, encoding: string | undefined): Settings {
  if (encoding === settings.encoding && settings.supportingExternalEntities) return settings;
  const resolveEntity = settings.supportingExternalEntities ? settings.resolveEntity : undefined;
  return { ...settings, encoding, resolveEntity };
}

export function modeOf({ replacingEntityReferences, supportDTD }: ReaderSettings): ReadingMode {
  return { streaming: true, keepReferences: !replacingEntityReferences, ignoreDtd: !supportDTD };
}
