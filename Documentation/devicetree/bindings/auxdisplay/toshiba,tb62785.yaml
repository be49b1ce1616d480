# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/toshiba,tb62785.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba TB62785, TB62709 and TB62713 LED display drivers

maintainers:
  - Tb627xx maintainers <maintainers@users.noreply.tb627xx.example>

description:
  The TB62785 and its predecessor the TB62709 drive four 7-segment digits or 32 single
  LEDs, and the TB62713 one 5x7 character. Each takes 16-bit words on DATA-IN and CLOCK,
  and latches them on a LOAD pulse. They can be cascaded in any mix, with CLOCK and LOAD
  in common. One node describes a whole chain, either under an SPI controller or on
  GPIOs. Chip 0 is the one nearest the host. By default it is the leftmost, and DIG-0 is
  the leftmost digit of a chip. What is said here of a TB62785 holds for a TB62709.

$defs:
  settings:
    $ref: toshiba,tb627xx-common.yaml#/$defs/settings
    properties:
      toshiba,digit-order:
        minItems: 1
        maxItems: 4
        items:
          maximum: 3

      toshiba,digits:
        maximum: 4

properties:
  compatible:
    description: The part at every position that has no chip node to say otherwise.
    enum:
      - toshiba,tb62709
      - toshiba,tb62713
      - toshiba,tb62785

  reg:
    description: A chip select of the SPI controller. It is not wired to the chips.
    maxItems: 1

  spi-max-frequency:
    maximum: 10000000

  clock-frequency:
    maximum: 10000000
    default: 1000000

  data-gpios:
    maxItems: 1

  load-gpios:
    maxItems: 1

  readback-gpios:
    description: The input that the last chip's DATA-OUT is wired to.
    maxItems: 1

  toshiba,chain-length:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of chips.
    minimum: 1
    maximum: 256
    default: 1

  toshiba,readback:
    type: boolean
    description: The last chip's DATA-OUT is wired to the SPI controller's input.

patternProperties:
  '^chip@[0-9a-f]{1,2}$':
    type: object
    description: One chip. Its properties override those of the chain's node.
    allOf:
      - $ref: '#/$defs/settings'
      - $ref: toshiba,tb627xx-common.yaml#/$defs/outputs
    unevaluatedProperties: false

    properties:
      compatible:
        enum:
          - toshiba,tb62709
          - toshiba,tb62713
          - toshiba,tb62785

      reg:
        description: Its position in the chain.
        items:
          - maximum: 255

      digits:
        patternProperties:
          '^digit@':
            type: object
            properties:
              reg:
                items:
                  - maximum: 3

            patternProperties:
              '^(colon|segments)$':
                items:
                  maximum: 31

    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            items:
              - maximum: 31

    required:
      - reg

required:
  - compatible
  - load-gpios

# The node of a chip has the same compatible, but is no chain.
select:
  properties:
    $nodename:
      not:
        contains:
          pattern: '^chip@'
    compatible:
      contains:
        enum:
          - toshiba,tb62709
          - toshiba,tb62713
          - toshiba,tb62785
  required:
    - compatible

allOf:
  - $ref: toshiba,tb627xx-common.yaml#
  - $ref: '#/$defs/settings'

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "toshiba,tb62785";
            reg = <0>;
            #address-cells = <1>;
            #size-cells = <0>;
            spi-max-frequency = <1000000>;
            load-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            vdd-supply = <&five_volts>;
            toshiba,chain-length = <3>;
            toshiba,readback;

            chip@0 {
                reg = <0>;
                #address-cells = <1>;
                #size-cells = <0>;
                toshiba,digits = <3>;

                led@18 {
                    reg = <24>;
                    color = <LED_COLOR_ID_RED>;
                    function = LED_FUNCTION_ALARM;
                };
            };

            chip@2 {
                compatible = "toshiba,tb62713";
                reg = <2>;
                default-brightness = <8>;
            };

            chip@1 {
                compatible = "toshiba,tb62709";
                reg = <1>;

                digits {
                    #address-cells = <1>;
                    #size-cells = <0>;

                    digit@0 {
                        reg = <0>;
                        segments = <16 17 18 19 20 21 22 23>;
                    };
                };
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,tb62785";
        clock-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        load-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        label = "counter";
        toshiba,reverse-digits;
        toshiba,segment-map = <6 5 4 3 2 1 0 7>;
    };
