// XML Signature, XML Encryption and WS-Security. Their outer structure is declared, and the rest is lax.
// Clients put times into ids, so those are plain strings. See notation.ts.

const LAX_SIGNATURE_PARTS = `KeyValue RetrievalMethod X509Data PGPData SPKIData Object Manifest SignatureProperties
  SignatureProperty DSAKeyValue RSAKeyValue KeyInfo`;

export const signature = `
  element Signature SignatureValue SignedInfo CanonicalizationMethod SignatureMethod Reference Transforms Transform
    DigestMethod DigestValue ${LAX_SIGNATURE_PARTS}: =*Type
  element KeyName MgmtData: =xs:string
  complexType SignatureType: SignedInfo SignatureValue KeyInfo? Object* @Id=xs:string
  complexType SignatureValueType: $xs:base64Binary @Id=xs:string
  complexType SignedInfoType: CanonicalizationMethod SignatureMethod Reference+ @Id=xs:string
  complexType ReferenceType: Transforms? DigestMethod DigestValue @Id=xs:string @URI=xs:anyURI @Type=xs:anyURI
  complexType TransformsType: Transform+
  complexType CanonicalizationMethodType SignatureMethodType TransformType DigestMethodType:
    mixed ##any* @Algorithm!=xs:anyURI
  complexType X509IssuerSerialType: X509IssuerName=xs:string X509SerialNumber=xs:string
  complexType ${LAX_SIGNATURE_PARTS.replace(/\w+/g, '$&Type')}: mixed ##any* @##any
  simpleType CryptoBinary DigestValueType: xs:base64Binary
  simpleType HMACOutputLengthType: xs:integer`;

const ENCRYPTION_PARTS = `EncryptedData EncryptedKey CipherData CipherReference AgreementMethod EncryptionProperties
  EncryptionProperty`;

export const encryption = `
  element ${ENCRYPTION_PARTS}: =*Type
  element ReferenceList: ##any+
  complexType ${ENCRYPTION_PARTS.replace(/\w+/g, '$&Type')} EncryptedType EncryptionMethodType ReferenceType
    TransformsType: mixed ##any* @##any
  simpleType KeySizeType: xs:integer`;

export const security = `
  element UsernameToken BinarySecurityToken Reference Embedded KeyIdentifier SecurityTokenReference
    TransformationParameters: =*Type
  element Security: =SecurityHeaderType
  element Password: =PasswordString
  element Nonce: =EncodedString
  complexType SecurityHeaderType SecurityTokenReferenceType EmbeddedType TransformationParametersType: ##any* @##any
  complexType UsernameTokenType: Username=AttributedString ##any* @##other
  complexType AttributedString: $xs:string @##other
  complexType PasswordString: $AttributedString @Type=xs:anyURI
  complexType EncodedString: $AttributedString @EncodingType=xs:anyURI
  complexType BinarySecurityTokenType KeyIdentifierType: $EncodedString @ValueType=xs:anyURI
  complexType ReferenceType: @URI=xs:anyURI @ValueType=xs:anyURI @##other
  simpleType tUsage: list xs:anyURI
  simpleType FaultcodeEnum: xs:QName
  attribute Usage: =tUsage`;

export const security11 = `
  element SignatureConfirmation EncryptedHeader: =*Type
  element Salt: =xs:base64Binary
  element Iteration: =xs:unsignedInt
  complexType SignatureConfirmationType EncryptedHeaderType: ##any* @##any
  attribute TokenType: =xs:anyURI`;

export const utility = `
  element Timestamp: =*Type
  element Created Expires: =AttributedDateTime
  complexType TimestampType: Created? Expires? ##other* @##any
  complexType AttributedDateTime: $xs:string @##any
  complexType AttributedURI: $xs:anyURI @##any
  simpleType tTimestampFault: xs:QName
  attribute Id: =xs:string
  attributeGroup commonAtts: @Id @##other`;
