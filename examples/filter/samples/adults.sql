where age between 18 and 65
  and case when city in ('Oslo', 'Lima') then score is null or score < 0 -- abroad
           else name not like 'A%'
      end
