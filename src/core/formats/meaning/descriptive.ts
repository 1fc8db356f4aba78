import { fold } from '../values/names.js';

const LOOKS =
  'colou?r|(?:fill|bg|background|font|line|border|text)colou?r|fill|outline|shape|style|icon|image|' +
  'font(?:name|size)?|pos|position|x|y|rank|layer|(?:label)?graphics|viz';
const DESCRIPTION =
  'label|title|name|(?:job|task|node|activity|dag|graph)(?:id|name)|job|task|activity|id|uuid|key|' +
  'index|no|nr|wbs|unnamed\\d+|descr?|description|comments?|notes?|remarks?|summary|doc|tooltip|url|href|' +
  'meta|author|creator|createdat|version|schema|schemaversion';
const DESCRIPTIVE = new RegExp(`^(?:${LOOKS}|${DESCRIPTION})$`);

/**
 * Whether a name is known to be about looks or description, in any format. Every other name that
 * is not read gets a warning, since no list of those that matter could be complete.
 */
export function isDescriptive(name: string): boolean {
  return name === '#' || DESCRIPTIVE.test(fold(name));
}
