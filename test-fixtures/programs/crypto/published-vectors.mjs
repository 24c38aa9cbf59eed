// Each expected value is printed in the document that its line names.
import assert from "node:assert";
import crypto from "node:crypto";

const hex = text => Buffer.from(text, "hex");
function check(name, actual, expected) {
  assert.strictEqual(Buffer.from(actual).toString("hex"), expected, name);
  console.log(name);
}
function seal(name, key, iv, aad, data, authTagLength) {
  const cipher = crypto.createCipheriv(name, hex(key), hex(iv), { authTagLength });
  cipher.setAAD(hex(aad), { plaintextLength: data.length });
  const sealed = Buffer.concat([cipher.update(data), cipher.final()]);
  const decipher = crypto.createDecipheriv(name, hex(key), hex(iv), { authTagLength });
  decipher.setAuthTag(cipher.getAuthTag()).setAAD(hex(aad), { plaintextLength: data.length });
  assert.deepStrictEqual(Buffer.concat([decipher.update(sealed), decipher.final()]), data);
  return Buffer.concat([sealed, cipher.getAuthTag()]);
}
const octetKey = (lastArc, secret) =>
  crypto.createPrivateKey({
    key: hex(`302e020100300506032b65${lastArc}04220420${secret}`),
    format: "der",
    type: "pkcs8",
  });
const counting = "000102030405060708090a0b0c0d0e0f";

check(
  "FIPS 180, SHA-256",
  crypto.hash("sha256", "abc", "buffer"),
  "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
);
check(
  "RFC 4231, HMAC",
  crypto.createHmac("sha256", "Jefe").update("what do ya want for nothing?").digest(),
  "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
);
check(
  "RFC 6070, PBKDF2",
  crypto.pbkdf2Sync("password", "salt", 4096, 20, "sha1"),
  "4b007901b765489abead49d926f721d065a429c1",
);
check(
  "RFC 5869, HKDF",
  crypto.hkdfSync("sha256", Buffer.alloc(22, 11), "", "", 42),
  "8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d9d201395faa4b61a96c8",
);
check("RFC 7914, scrypt", crypto.scryptSync("", "", 16, { N: 16, r: 1 }), "77d6576238657b203b19ca42c18a0497");
const argon = {
  message: Buffer.alloc(32, 1),
  nonce: Buffer.alloc(16, 2),
  secret: Buffer.alloc(8, 3),
  associatedData: Buffer.alloc(12, 4),
};
check(
  "RFC 9106, Argon2id",
  crypto.argon2Sync("argon2id", { ...argon, parallelism: 4, tagLength: 32, memory: 32, passes: 3 }),
  "0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659",
);
check(
  "RFC 3394, key wrap",
  crypto
    .createCipheriv("aes128-wrap", hex(counting), Buffer.alloc(8, 0xa6))
    .update(hex("00112233445566778899aabbccddeeff")),
  "1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5",
);
check(
  "GCM specification, case 2",
  seal("aes-128-gcm", "00".repeat(16), "00".repeat(12), "", Buffer.alloc(16), 16),
  "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf",
);
check(
  "SP 800-38C, CCM",
  seal("aes-128-ccm", "404142434445464748494a4b4c4d4e4f", "10111213141516", "0001020304050607", hex("20212223"), 4),
  "7162015b4dac255d",
);
check(
  "RFC 7253, OCB",
  seal("aes-128-ocb", counting, "bbaa99887766554433221101", "0001020304050607", hex("0001020304050607"), 16),
  "6820b3657b6f615a5725bda0d3b4eb3a257c9af1f8f03009",
);
const speech = Buffer.from(
  "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the future, sunscreen would be it.",
);
const chaChaKey = "808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f";
check(
  "RFC 8439, ChaCha20-Poly1305",
  seal("chacha20-poly1305", chaChaKey, "070000004041424344454647", "50515253c0c1c2c3c4c5c6c7", speech, 16).subarray(
    -16,
  ),
  "1ae10b594f09e26a7e902ecbd0600691",
);
check(
  "RFC 8032, Ed25519",
  crypto
    .sign(null, Buffer.alloc(0), octetKey("70", "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"))
    .subarray(0, 32),
  "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e06522490155",
);
const privateKey = octetKey("6e", "77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a");
const publicKey = crypto.createPublicKey(
  octetKey("6e", "5dab087e624a8a4b79e17f8b83800ee66f3bb1292618b6fd1c2f8b27ff88e0eb"),
);
check(
  "RFC 7748, X25519",
  crypto.diffieHellman({ privateKey, publicKey }),
  "4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742",
);
