export { parseXML as object } from '@aws-sdk/xml-builder';
