# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/toshiba,tb627xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: What the TB62785 chains and the start-bit displays have in common

maintainers:
  - Tb627xx maintainers <maintainers@users.noreply.tb627xx.example>

$defs:
  settings:
    description: What the display sets for every chip, and a chip's node for one.
    properties:
      default-brightness:
        $ref: /schemas/types.yaml#/definitions/uint32
        description:
          The duty in sixteenths, or on a start-bit part with no pwms off or on. The
          default is the highest.
        maximum: 15

      toshiba,colon:
        $ref: /schemas/types.yaml#/definitions/uint32
        description:
          The digits have no points, and the point's output of this digit, counted from 1
          at the left, is a colon. 0 is none.
        maximum: 4
        default: 0

      toshiba,digit-order:
        $ref: /schemas/types.yaml#/definitions/uint32-array
        description:
          The DIG line or group of outputs of each digit, from the left. Each appears at most once.
          Unless toshiba,digits says otherwise, there are so many digits.
        minItems: 1
        maxItems: 5
        items:
          maximum: 4

      toshiba,digits:
        $ref: /schemas/types.yaml#/definitions/uint32
        description:
          The number of digits, from the first group on. Each has eight outputs, but the five
          that an MM5451 can drive have seven each, and no points.
        maximum: 5
        default: 4

      toshiba,reverse-digits:
        type: boolean
        description: The digits are in the opposite order, so DIG-0 is rightmost.

      toshiba,segment-map:
        $ref: /schemas/types.yaml#/definitions/uint32-array
        description:
          Which output of its group drives each of a to g and the point. Each appears once.
          The default is 0 to 7, which on a TB62785 are OUT-a to OUT-Dp.
        minItems: 8
        maxItems: 8
        items:
          maximum: 7

  outputs:
    description: What the single outputs of one chip drive.
    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

      digits:
        type: object
        description:
          Any wiring of the digits, in place of the shorthands. No output may be used twice,
          or also be a LED.
        additionalProperties: false

        properties:
          '#address-cells':
            const: 1

          '#size-cells':
            const: 0

        patternProperties:
          '^digit@[0-4]$':
            type: object
            additionalProperties: false

            properties:
              reg:
                description: Its place from the left, with the points at the bottom.
                items:
                  - maximum: 4

              colon:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description: The outputs of the colon after it.
                minItems: 1
                maxItems: 2
                items:
                  maximum: 34

              segments:
                $ref: /schemas/types.yaml#/definitions/uint32-array
                description:
                  The outputs of a to g, and of the point if there is one, numbered as for a LED.
                minItems: 7
                maxItems: 8
                items:
                  maximum: 34

            required:
              - reg
              - segments

    patternProperties:
      '^led@[12]?[0-9a-f]$':
        type: object
        description: An output that drives a single LED.
        $ref: /schemas/leds/common.yaml#
        additionalProperties: false

        properties:
          color: true
          default-state: true
          function: true
          function-enumerator: true
          label: true
          led-pattern: true
          linux,default-trigger: true
          trigger-sources: true

          reg:
            description:
              DIG line * 8 + output, where the output is from 0 for OUT-a to 7 for OUT-Dp.
              On a start-bit part it is the data bit, from 0 for the first.
            items:
              - maximum: 34

        required:
          - reg

properties:
  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 10000

  clock-gpios:
    maxItems: 1

  label:
    description: The name of the display.
    pattern: '^[^./][^/]{0,47}$'

  linux,default-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: The text to show until a program writes one, of at most 4095 bytes.

  linux,force-pins:
    type: boolean
    description:
      The GPIOs are the display's even if the pin configuration of an enabled SPI
      controller lists them too.

  retain-state-shutdown:
    type: boolean
    description: The display stays lit when the system shuts down.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: 180 if the display is mounted upside down. A TB62713 cannot be.
    enum: [0, 180]
    default: 0

  vdd-supply:
    description: The logic's supply.

  vcc-supply:
    description: The LEDs' supply.

  toshiba,reverse-chain:
    type: boolean
    description: Chip 0 is the rightmost.

  toshiba,zone-widths:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The widths in characters of the fields that the front panel parts the display
      into, from the left. They need not fill it, and a width of 0 is no field.
    minItems: 1
    maxItems: 64
    items:
      maximum: 1024

allOf:
  - $ref: '#/$defs/settings'
  - if:
      required:
        - reg
    then:
      $ref: /schemas/spi/spi-peripheral-props.yaml#
      properties:
        clock-frequency: false
        clock-gpios: false
        data-gpios: false
        enable-gpios: false
        readback-gpios: false
    else:
      properties:
        spi-max-frequency: false
        toshiba,readback: false
      required:
        - clock-gpios
        - data-gpios

additionalProperties: true
