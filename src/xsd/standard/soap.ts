// SOAP itself, attachments, and the helper types of toolkits. See notation.ts.

const ENCODED_TYPES = `string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS anyURI QName
  boolean decimal float double integer long int short byte nonPositiveInteger negativeInteger nonNegativeInteger
  positiveInteger unsignedLong unsignedInt unsignedShort unsignedByte base64Binary hexBinary duration dateTime date
  time gYearMonth gYear gMonthDay gDay gMonth`;

export const xml = 'attribute lang space base id: =xs:anySimpleType';

export const wsdl = `
  attribute arrayType: =xs:string
  attribute required: =xs:boolean`;

export const envelope11 = `
  element Envelope Header Body Fault: =*
  complexType Envelope: Header? Body ##other* @##other
  complexType Header Body detail: ##any* @##any
  complexType Fault: ##local+
  attribute mustUnderstand: =xs:boolean
  attribute actor: =xs:anyURI
  attribute encodingStyle: =encodingStyle
  attributeGroup encodingStyle: @encodingStyle
  simpleType encodingStyle: list xs:anyURI`;

export const envelope12 = `
  element Envelope Header Body Fault: =*
  element NotUnderstood Upgrade: =*Type
  complexType Envelope: Header? Body @##other
  complexType Header Body detail: ##any* @##other
  complexType Fault: Code=faultcode Reason=faultreason Node?=xs:anyURI Role?=xs:anyURI Detail?=detail
  complexType faultcode: Value=faultcodeEnum Subcode?=subcode
  complexType subcode: Value=xs:QName Subcode?=subcode
  complexType faultreason: Text+=reasontext
  complexType reasontext: $xs:string @xml:lang!
  complexType NotUnderstoodType SupportedEnvType: @qname!=xs:QName
  complexType UpgradeType: SupportedEnvelope+=SupportedEnvType
  simpleType faultcodeEnum: xs:QName
  attribute mustUnderstand relay: =xs:boolean
  attribute role encodingStyle: =xs:anyURI`;

/** zeep writes the items of an array only if they are a group, and fetches SOAP encoding if it refers to itself. */
export const arrayItems = 'group items: ##any*';

export const encoding11 = `
  attribute arrayType offset position: =xs:string
  attribute root: =xs:boolean
  attributeGroup commonAttributes: @id=xs:ID @href=xs:anyURI @##other
  attributeGroup arrayAttributes: @##any
  complexType Array: &array:items @##any
  complexType Struct: ##any* @##any
  element Array Struct: ##any* @##any
  simpleType base64: xs:base64Binary
  simpleType ${ENCODED_TYPES}: xs:*`;

export const encoding12 = `
  attribute id ref arraySize nodeType: =xs:string
  attribute itemType: =xs:QName
  complexType Array Struct: ##any* @##any
  simpleType base64: xs:base64Binary
  simpleType ${ENCODED_TYPES}: xs:*`;

export const xop = `
  element Include: =*
  complexType Include: ##other* @href!=xs:anyURI @##other`;

export const xmime = `
  attribute contentType expectedContentTypes: =xs:string
  complexType base64Binary: $xs:base64Binary @contentType
  complexType hexBinary: $xs:hexBinary @contentType`;

export const swaRef = 'simpleType swaRef: xs:anyURI';

export const axis = 'complexType DataHandler Document Element Map Vector: mixed ##any* @##any';

export const aspNet = `
  simpleType guid: xs:string [0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}
  simpleType char: xs:unsignedShort`;
