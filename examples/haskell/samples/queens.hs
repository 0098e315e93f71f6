-- Each block is opened and closed by its columns, or by the token after it.
queens n = place n
  where
    place 0 = [[]]
    place k = do
      rest <- place (k - 1)
      q <- range 1 n
      let safe = clear q 1 rest
          board = q : rest
      if safe then [board] else []

clear q d qs = case qs of
  [] -> true
  x : xs -> let { gap = abs (q - x) } in if gap == d then false else clear q (d + 1) xs

main = print $ (do queens 8) ++ let n = 4 in queens n
