# A fictional shipping API with no plans: customers put together their own from modules.
saasName: ParcelPilot
syntaxVersion: "3.1"
version: "2025"
createdAt: 2025-02-10
currency: GBP

features:
  shippingLabels:
    description: Buy and print labels from any carrier.
    valueType: BOOLEAN
    defaultValue: false
    type: DOMAIN
  parcelTracking:
    description: Follow each parcel to the door.
    valueType: BOOLEAN
    defaultValue: false
    type: INFORMATION
  brandedTrackingPage:
    description: A tracking page in your colours.
    valueType: BOOLEAN
    defaultValue: false
    type: DOMAIN
  returnsPortal:
    description: Let customers start a return themselves.
    valueType: BOOLEAN
    defaultValue: false
    type: DOMAIN
  customsForms:
    description: Fill in customs declarations.
    valueType: BOOLEAN
    defaultValue: false
    type: AUTOMATION
    automationType: TASK_AUTOMATION
  emailSupport:
    description: An answer within a working day.
    valueType: BOOLEAN
    defaultValue: true
    type: SUPPORT

usageLimits:
  labelsPerMonth:
    description: Labels that can be printed.
    valueType: NUMERIC
    defaultValue: 0
    unit: labels
    type: RENEWABLE
    period:
      value: 1
      unit: MONTH
    trackable: true
    linkedFeatures: [shippingLabels]

addOns:
  labels:
    description: Ship with any carrier.
    price: 25
    unit: month
    features:
      shippingLabels:
        value: true
    usageLimits:
      labelsPerMonth:
        value: 500
  labelPack:
    description: Another 250 labels a month.
    price: 7.5
    unit: month
    dependsOn: [labels]
    usageLimitsExtensions:
      labelsPerMonth:
        value: 250
  tracking:
    description: Know where every parcel is.
    price: 15
    unit: month
    features:
      parcelTracking:
        value: true
  branding:
    description: Your logo on the tracking page.
    price: 9
    unit: month
    dependsOn: [tracking]
    features:
      brandedTrackingPage:
        value: true
  returns:
    description: Returns without emails.
    price: 19
    unit: month
    dependsOn: [labels, tracking]
    features:
      returnsPortal:
        value: true
  international:
    description: Ship across borders.
    price: 30
    unit: month
    dependsOn: [labels]
    features:
      customsForms:
        value: true
