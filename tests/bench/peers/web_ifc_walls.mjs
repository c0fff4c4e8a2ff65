// Opens a model with web-ifc and reads the property sets of its walls, in one pass over the
// relationships. Prints the number of walls, and of single values in their own property sets.
//
// usage: node web_ifc_walls.mjs MODEL
import { readFileSync } from "node:fs";
import * as ifc from "web-ifc";

const api = new ifc.IfcAPI();
await api.Init();
const model = api.OpenModel(readFileSync(process.argv[2]));
const walls = new Set(api.GetLineIDsWithType(model, ifc.IFCWALL, true));
const values = [];
for (const id of api.GetLineIDsWithType(model, ifc.IFCRELDEFINESBYPROPERTIES)) {
  const relation = api.GetLine(model, id);
  const owners = relation.RelatedObjects.filter((object) => walls.has(object.value));
  if (owners.length === 0) continue;
  const definition = api.GetLine(model, relation.RelatingPropertyDefinition.value);
  if (definition.type !== ifc.IFCPROPERTYSET) continue;
  for (const member of definition.HasProperties) {
    const item = api.GetLine(model, member.value);
    if (item.type !== ifc.IFCPROPERTYSINGLEVALUE) continue;
    for (const owner of owners) values.push([owner, definition.Name, item.Name, item.NominalValue]);
  }
}
console.log(walls.size, values.length);
