// Each policy connects, and each kind of bad certificate and password is refused. OpenSSL makes the certificates.
const fs = require("node:fs");
const { execFileSync } = require("node:child_process");
const { assert, ua, scratch, node, password, skidgate, connect, until, run } = require("./support");

const openssl = (line) => execFileSync("openssl", line.split(" "), { cwd: scratch, stdio: "pipe", env: { PATH: process.env.PATH } });

function issue(name, dates = "-days 2") {
  openssl(`req -new -newkey rsa:2048 -nodes -keyout ${name}.key -subj /CN=${name} -out ${name}.csr`);
  openssl(`ca -config ca.cnf -batch -notext -extensions client ${dates} -in ${name}.csr -out ${name}.pem`);
  return { policy: "Basic256Sha256", identity: password("olga"), applicationUri: "urn:peer", certificateFile: `${scratch}/${name}.pem`, privateKeyFile: `${scratch}/${name}.key` };
}

const reads = async (options) => assert.equal((await (await connect(options)).session.read({ nodeId: node("System.Version") })).statusCode.name, "Good");

run(async () => {
  skidgate(["user", "add", "olga", "--role", "Operator", "--password-stdin"], "correct horse\n");
  await assert.rejects(connect({ identity: password("olga") }), /end ?point/i);
  await assert.rejects(connect({ policy: "Basic256Sha256", identity: password("olga") }));
  skidgate(["cert", "trust", skidgate(["cert", "list"]).match(/^rejected +(\w+)/m)[1]]);
  for (const policy of ["Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"]) {
    for (const securityMode of [ua.MessageSecurityMode.Sign, ua.MessageSecurityMode.SignAndEncrypt]) await reads({ policy, securityMode, identity: password("olga") });
  }
  await assert.rejects(connect({ policy: "Basic256Sha256" }), /anonymous/i);
  await assert.rejects(connect({ policy: "Basic256Sha256", identity: password("olga", "wrong horse") }), /BadUserAccessDenied/);
  await assert.rejects(connect({ policy: "Basic256Sha256", identity: password("nobody") }), /BadUserAccessDenied/);

  fs.writeFileSync(`${scratch}/index.txt`, "");
  fs.writeFileSync(`${scratch}/ca.cnf`, `[ca]\ndefault_ca=own\n[own]\ndatabase=index.txt\nnew_certs_dir=.\ncertificate=ca.pem\nprivate_key=ca.key\nrand_serial=yes\ndefault_md=sha256\ndefault_crl_days=1\npolicy=any\ncopy_extensions=copy
[any]\ncommonName=supplied\n[client]\nsubjectAltName=URI:urn:peer\nkeyUsage=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment\nextendedKeyUsage=clientAuth\n`);
  openssl("req -x509 -newkey rsa:2048 -nodes -keyout ca.key -subj /CN=Plant -days 2 -addext keyUsage=keyCertSign,cRLSign -out ca.pem");
  const good = issue("good");
  await assert.rejects(connect(good));
  skidgate(["cert", "trust", `${scratch}/ca.pem`]);
  await reads(good);
  await assert.rejects(connect(issue("expired", "-startdate 20200101000000Z -enddate 20210101000000Z")));
  await assert.rejects(connect({ ...good, claimedUri: "urn:other" }));

  const token = issue("token");
  const identity = { type: ua.UserTokenType.Certificate, certificateData: require("node-opcua-crypto").readCertificate(token.certificateFile), privateKey: fs.readFileSync(token.privateKeyFile, "utf8") };
  await assert.rejects(connect({ ...good, identity }));
  skidgate(["user", "add", "mes", "--role", "Observer", "--certificate", token.certificateFile]);
  await reads({ ...good, identity });

  const { client } = await connect(good);
  let cutOff = false;
  client.on("connection_lost", () => (cutOff = true)).on("close", () => (cutOff = true));
  openssl("ca -config ca.cnf -revoke good.pem");
  openssl("ca -config ca.cnf -gencrl -out ca.crl");
  skidgate(["cert", "trust", `${scratch}/ca.crl`]);
  await until("the revoked client's connection to end", () => cutOff);
  await assert.rejects(connect(good));
  await reads(issue("other"));

  fs.writeFileSync(`${scratch}/server.csr`, skidgate(["cert", "request"]));
  openssl("ca -config ca.cnf -batch -notext -days 2 -in server.csr -out server.pem");
  assert.match(skidgate(["cert", "import", `${scratch}/server.pem`]), /urn:skidgate:server:/);
});
