// Crawls the live server for dangling references, missing mandatory children and values that disagree
// with their DataType; then loads the exported NodeSet, which must hold the same nodes.
const { assert, ua, node, connect, run } = require("./support");

const ours = (id) => id.namespace >= 2;
const chunks = (list, size) => Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(i * size, (i + 1) * size));
const target = (references, type, isForward = true) => references.find((each) => each.isForward === isForward && each.referenceTypeId.value === type)?.nodeId;

run(async () => {
  const { session } = await connect();
  const nodes = new Map();
  async function visit(ids) {
    for (const some of chunks(ids, 200)) {
      const results = await ua.browseAll(session, some.map((nodeId) => ({ nodeId, browseDirection: ua.BrowseDirection.Both, resultMask: 63 })));
      results.forEach((result, i) => {
        assert.equal(result.statusCode.name, "Good", `${some[i]} is dangling`);
        nodes.set(some[i], result.references);
      });
    }
  }
  const seen = new Map();
  for (let front = ["ns=0;i=85", "ns=0;i=58", "ns=0;i=2041"]; front.length; ) {
    await visit(front);
    const next = [];
    for (const reference of front.flatMap((id) => nodes.get(id))) {
      const id = reference.nodeId.toString();
      assert.ok(reference.browseName.name, `${id} is dangling`);
      if (ours(reference.nodeId) && !seen.has(id)) next.push(id), seen.set(id, reference);
    }
    front = next;
  }

  const referencesOf = async (id) => (nodes.has(id) || (await visit([id])), nodes.get(id));
  const mandatory = new Map();
  async function mandatoryOf(type) {
    if (type && !mandatory.has(type)) {
      const references = await referencesOf(type);
      const names = [...(await mandatoryOf(target(references, 45, false)?.toString()))];
      for (const child of references.filter((each) => each.isForward && [46, 47].includes(each.referenceTypeId.value))) {
        if (target(await referencesOf(child.nodeId.toString()), 37)?.value === 78) names.push(child.browseName.toString());
      }
      mandatory.set(type, names);
    }
    return mandatory.get(type) ?? [];
  }
  for (const id of seen.keys()) {
    const children = new Set(nodes.get(id).filter((each) => each.isForward).map((each) => each.browseName.toString()));
    for (const name of await mandatoryOf(target(nodes.get(id), 40)?.toString())) assert.ok(children.has(name), `${id} lacks ${name}`);
  }

  const basics = new Map();
  for (const some of chunks([...seen.keys()].filter((id) => seen.get(id).nodeClass === ua.NodeClass.Variable), 500)) {
    const read = (attribute) => session.read(some.map((nodeId) => ({ nodeId, attributeId: ua.AttributeIds[attribute] })));
    const [values, types, ranks] = [await read("Value"), await read("DataType"), await read("ValueRank")];
    for (const [i, { value, statusCode }] of values.entries()) {
      const type = types[i].value.value;
      if (!basics.has(type.toString())) basics.set(type.toString(), await ua.findBasicDataType(session, type));
      if (statusCode.isBad()) assert.equal(value.dataType, ua.DataType.Null, `${some[i]} is Bad with a value`);
      if (value.dataType === ua.DataType.Null) continue;
      assert.equal(value.dataType, basics.get(type.toString()), `${some[i]} has the wrong type`);
      assert.equal(value.arrayType === ua.VariantArrayType.Array, ranks[i].value.value === 1, `${some[i]} has the wrong rank`);
    }
  }

  const space = ua.AddressSpace.create();
  space.registerNamespace("urn:peer");
  await ua.generateAddressSpace(space, [ua.nodesets.standard, process.argv[4]]);
  for (const id of seen.keys()) assert.ok(space.findNode(id), `the NodeSet lacks ${id}`);
  assert.equal(space.findNode(node("Calculations.SampleCount")).getInputArguments()[1].name, "ErrorLimit");
  assert.equal(space.findNode(node("Lines.L1.NetMassRate.EURange")).readValue().value.value.high, 400);
  assert.ok(seen.size > 10000);
  console.log(`Crawled ${seen.size} nodes`);
});
