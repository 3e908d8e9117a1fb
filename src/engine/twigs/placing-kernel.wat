;; `TwigTrace`'s writing of points, with x and y side by side in one register.
;; It does the same sums in the same order, so the two give the same bits.
;; After an edit, run `node scripts/assemble-kernel.mjs`.
(module
  (memory (export "memory") 128) ;; 8 MiB

  ;; The first four are addresses, and `strideBytes` is the distance between lines in the output.
  ;; The twigs' own lines stand at address 0.
  (func (export "place")
    (param $placing i32) (param $placingsEnd i32) (param $labels i32) (param $out i32)
    (param $strideBytes i32) (param $originX f64) (param $originY f64) (param $perUnit f64)
    (local $origin v128) (local $scale v128) (local $start v128) (local $uAxis v128) (local $vAxis v128)
    (local $line i32) (local $linesEnd i32)

    (local.set $origin (f64x2.replace_lane 1 (f64x2.splat (local.get $originX)) (local.get $originY)))
    (local.set $scale (f64x2.splat (local.get $perUnit)))

    (loop $eachTwig
      ;; A placing is four doubles: x, y, a, b. The twig's axes are (a, b) and (-b, a).
      (local.set $start
        (f64x2.mul (f64x2.sub (v128.load (local.get $placing)) (local.get $origin)) (local.get $scale)))
      (local.set $uAxis (f64x2.mul (v128.load offset=16 (local.get $placing)) (local.get $scale)))
      (local.set $vAxis
        (f64x2.replace_lane 0
          (f64x2.splat (f64x2.extract_lane 0 (local.get $uAxis)))
          (f64.neg (f64x2.extract_lane 1 (local.get $uAxis)))))

      ;; Of the four labels, the last two are the first line and the end. A line takes 32 bytes.
      (local.set $line (i32.mul (i32.load offset=8 (local.get $labels)) (i32.const 32)))
      (local.set $linesEnd (i32.mul (i32.load offset=12 (local.get $labels)) (i32.const 32)))

      (loop $eachLine
        ;; Each end is start + u * uAxis + v * vAxis, stored as two floats.
        (v128.store64_lane 0 (local.get $out)
          (f32x4.demote_f64x2_zero
            (f64x2.add
              (f64x2.add (local.get $start) (f64x2.mul (local.get $uAxis) (v128.load64_splat (local.get $line))))
              (f64x2.mul (local.get $vAxis) (v128.load64_splat offset=8 (local.get $line))))))
        (v128.store64_lane offset=8 0 (local.get $out)
          (f32x4.demote_f64x2_zero
            (f64x2.add
              (f64x2.add
                (local.get $start)
                (f64x2.mul (local.get $uAxis) (v128.load64_splat offset=16 (local.get $line))))
              (f64x2.mul (local.get $vAxis) (v128.load64_splat offset=24 (local.get $line))))))
        (local.set $out (i32.add (local.get $out) (local.get $strideBytes)))
        (local.set $line (i32.add (local.get $line) (i32.const 32)))
        (br_if $eachLine (i32.lt_u (local.get $line) (local.get $linesEnd))))

      (local.set $labels (i32.add (local.get $labels) (i32.const 16)))
      (local.set $placing (i32.add (local.get $placing) (i32.const 32)))
      (br_if $eachTwig (i32.lt_u (local.get $placing) (local.get $placingsEnd))))))
